package io.pmfleet.tables;

import static io.pmfleet.release.StoredTable.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.pmfleet.cli.Invocation;
import io.pmfleet.release.StoredTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.parquet.example.data.Group;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A campaign that was stored in format 2, as the README beside it says. If this fails, mend the
 * reader, and never make the files anew.
 */
class FormatTwoTest {
  private static final Path SAMPLE = Path.of("src/test/resources/io/pmfleet/tables/format-2");
  private static final Path STORED = SAMPLE.resolve("campaign");
  private static final String STOPPED = "c6022de87ca2984c";
  private static final List<String> TABLES =
      List.of(
          "rows",
          "runs",
          "spectra",
          "boosts",
          "mass_functions",
          "halo_spectra",
          "bispectra",
          "pdfs",
          "marked_spectra");

  @TempDir Path folder;
  private Path campaign;

  @BeforeEach
  void copy() throws IOException {
    campaign = folder.resolve("campaign");
    FileUtils.copyDirectory(STORED.toFile(), campaign.toFile());
  }

  @Test
  void statusAndListKnowEveryGridAndRun() throws IOException {
    JsonNode status =
        new ObjectMapper().readTree(Invocation.of("status", campaign, "--json").out());
    JsonNode list = new ObjectMapper().readTree(done("list", campaign, "--json").out());

    assertThat(status.get("checkpointed")).map(JsonNode::asText).containsExactly(STOPPED);
    assertThat(status.get("tables_of").asText()).isEqualTo("all");
    assertThat(status.get("tables_damaged").asText()).isEqualTo("false");
    assertThat(list.get("grids"))
        .map(grid -> grid.get("name").asText() + " " + grid.get("done") + "/" + grid.get("runs"))
        .containsExactly("first 11/12", "second 5/5", "stopped 0/1");
    assertThat(list.get("runs").findValuesAsText("state")).filteredOn("done"::equals).hasSize(16);
    assertThat(list.get("runs").findValuesAsText("cause")).anyMatch(it -> it.startsWith("step 3"));
  }

  @Test
  void theResultsGiveTheTablesThatTheyGaveThen() throws IOException {
    for (String table : TABLES) {
      FileUtils.deleteDirectory(campaign.resolve(table).toFile());
    }

    done("tables", campaign, "--all");

    for (String table : TABLES) {
      StoredTable then = StoredTable.of(STORED, table);
      List<Group> now = StoredTable.of(campaign, table).rows();
      assertThat(cells(now, then)).as(table).isNotEmpty().isEqualTo(cells(then.rows(), then));
    }
  }

  @Test
  void theAnalysesReadTheSeedsAndTheCompanions() throws IOException {
    Path means = folder.resolve("means.parquet");
    Path training = folder.resolve("training.parquet");

    done("training-set", campaign, "--group", "seeds", "--out", means);
    done("training-set", campaign, "--group", "refined", "--out", training);

    List<String> seeds =
        where(STORED, "rows", "group", "seeds").stream().map(it -> text(it, "run_id")).toList();
    double[] firstBin =
        where(STORED, "spectra", "k_bin", "1").stream()
            .filter(bin -> seeds.contains(text(bin, "run_id")))
            .mapToDouble(bin -> bin.getDouble("pk", 0))
            .toArray();
    assertThat(firstBin).hasSize(5);
    assertThat(first(StoredTable.read(means), "pk"))
        .isCloseTo(StatUtils.mean(firstBin), withinPercentage(1e-9));
    assertThat(StoredTable.read(training).rows())
        .map(it -> text(it, "refine"))
        .containsExactly("1");
  }

  @Test
  void linearBoostsComeFromItsCopiesOfTables() throws IOException {
    Path file = folder.resolve("limits.parquet");

    done("training-set", campaign, "--group", "tables", "--limits", "--out", file);

    double stored = where(STORED, "boosts", "gravity", "table").get(0).getDouble("boost_linear", 0);
    assertThat(first(StoredTable.read(file), "boost_linear"))
        .isCloseTo(stored, withinPercentage(1e-4));
  }

  @Test
  void itsKeysAndCopiesOfTablesGiveTheSameRunsAndFiles() throws IOException {
    Path grid = Files.writeString(folder.resolve("all.csv"), done("list", campaign, "--csv").out());
    Path merged = folder.resolve("merged");

    JsonNode plan =
        new ObjectMapper().readTree(done("plan", grid, "--out", campaign, "--json").out());
    done("merge", campaign, "--into", merged);

    assertThat(plan.get("done").asInt()).isEqualTo(16);
    for (String file :
        List.of(
            "halos/ec013b1d479ad84e/z0.parquet",
            "fields/ec013b1d479ad84e/z0.npy",
            "snapshots/0a84f97ff2a10301/z0.parquet")) {
      assertThat(merged.resolve(file)).hasSameBinaryContentAs(STORED.resolve(file));
    }
  }

  @Test
  void theUnfinishedRunGoesOnFromItsCheckpoint() throws IOException {
    Invocation run = done("simulate", SAMPLE.resolve("stopped.yaml"), "--out", campaign);

    assertThat(run.err()).doesNotContain("starts again");
    // Only the checkpoint knows of the 30 s for which the run was suspended.
    assertThat(where(campaign, "runs", "run_id", STOPPED).get(0).getDouble("wall_seconds", 0))
        .isGreaterThan(30);
    assertThat(where(campaign, "pdfs", "z", "45.0").get(0).getDouble("variance", 0))
        .isEqualTo(4.4572721509996256e-06);
    Path unbroken = folder.resolve("unbroken");
    done("simulate", SAMPLE.resolve("stopped.yaml"), "--out", unbroken);
    assertThat(lastPower(campaign))
        .isCloseTo(39639.384, withinPercentage(0.03))
        .isCloseTo(lastPower(unbroken), withinPercentage(0.1));
  }

  private static double lastPower(Path campaign) throws IOException {
    return where(campaign, "spectra", "z", "0.0").get(0).getDouble("pk", 0);
  }

  /** The start of the array in a table's first row. */
  private static double first(StoredTable table, String column) {
    return table.rows().get(0).getGroup(column, 0).getGroup(0, 0).getDouble(0, 0);
  }

  /** Those of the columns that a stored table has: later releases may add more. */
  private static List<List<String>> cells(List<Group> rows, StoredTable stored) {
    return rows.stream()
        .map(
            row -> stored.schema().getFields().stream().map(it -> text(row, it.getName())).toList())
        .toList();
  }

  private static List<Group> where(Path campaign, String table, String column, String value)
      throws IOException {
    return StoredTable.of(campaign, table).rows().stream()
        .filter(row -> text(row, column).equals(value))
        .toList();
  }

  private static Invocation done(Object... args) {
    Invocation done = Invocation.of(args);
    assertThat(done.status()).as(done.err()).isZero();
    return done;
  }
}
