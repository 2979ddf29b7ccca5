package io.pmfleet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.pmfleet.cli.Analyses.Answer;
import io.pmfleet.keys.Keys;
import io.pmfleet.keys.theories.MuKeys;
import io.pmfleet.run.Run;
import io.pmfleet.store.Attempt;
import io.pmfleet.store.Campaign;
import io.pmfleet.store.MadeUpRuns;
import io.pmfleet.tables.SparkSql;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrainingSetAndReportTest {
  private static final String GRID =
      """
      base: {particles: 16, z_out: [1, 0]}
      groups:
        - name: "=1+1"
          set: {gravity: mu, label: "<script>alert(1)</script>"}
          product: {mu0: [0.1, 0.2], paired: [false, true]}
          seeds: 1..3
        - {name: coarse, set: {particles: 8}, seeds: 1..2}
        - {name: fiducial, seeds: 1..20}
        - {name: other, set: {box: 100, h: 0.6, z_out: [2]}, seeds: [1, 99]}
        - name: design
          set: {z_out: [0]}
          sample: {method: sobol, count: 16, ranges: {omega_m: [0.2, 0.4], sigma8: [0.6, 1]}}
      """;

  private static Analyses campaign;

  @BeforeAll
  static void makeCampaign(@TempDir Path folder) throws IOException {
    campaign = Analyses.madeUp(folder, GRID, TrainingSetAndReportTest::attempt);
  }

  /** Linear theory is 100/k. A pair's errors cancel, and a coarse run loses 0.4% a bin. */
  private static Attempt attempt(Run any) {
    if (any.require(Keys.SEED) == 99) {
      return MadeUpRuns.failed(any, "<b>out of memory</b>");
    }
    return MadeUpRuns.done(
        any,
        (run, z, ell, k) -> {
          Double mu0 = run.get(MuKeys.MU0);
          double sign = run.require(Keys.PAIRED) ? -1 : 1;
          double loss = run.require(Keys.PARTICLES) == 8 ? 0.004 * k * 256 / (2 * Math.PI) : 0;
          double seed = run.require(Keys.SEED);
          return 100
              / k
              / (1 + z)
              * (seed + 0.1 * sign)
              * (mu0 == null ? 1 : 1 + mu0 * seed)
              * (1 - loss);
        });
  }

  @Test
  void averagesEachNodeOverItsSeeds() throws IOException {
    List<CSVRecord> rows = campaign.csv("training-set --group =1+1 --group coarse").rows();
    assertThat(rows)
        .extracting(row -> row.get("mu0") + " " + row.get("z"))
        .containsExactly("0.1 0.0", "0.1 1.0", "0.2 0.0", "0.2 1.0", " 0.0", " 1.0");
    CSVRecord row = rows.get(3);
    assertThat(row.toMap())
        .containsKeys("gravity", "particles")
        .doesNotContainKeys("h", "seed", "paired")
        .containsEntry("group", "'=1+1")
        .containsEntry("n_seeds", "3");
    // Seeds 1, 2 and 3 have the boosts 1.2, 1.4 and 1.6.
    assertThat(array(row, "k")).hasSize(5).isEqualTo(array(rows.get(5), "k"));
    assertThat(array(row, "boost"))
        .hasSize(5)
        .allSatisfy(b -> assertThat(b).isCloseTo(1.4, within(1e-12)));
    assertThat(array(row, "boost_error").get(0)).isCloseTo(0.2 / Math.sqrt(3), within(1e-12));
    double ratio = (1.2 + 2 * 1.4 + 3 * 1.6) / 3 / 2;
    assertThat(array(row, "linear_ratio").get(4)).isCloseTo(ratio, within(1e-12));
    assertThat(array(row, "pk").get(4))
        .isCloseTo(ratio * 100 / array(row, "k").get(4), within(1e-9));
    assertThat(rows.get(5).get("boost")).isEmpty();
  }

  @Test
  void writesTypedParquetAndLeavesOutNodesWithoutTheRedshift() throws IOException {
    Answer answer = campaign.into("set", "training-set --z 2");
    assertThat(answer.err()).contains("1 of", "failed", "left out: 20 nodes");
    Row row = SparkSql.read(answer.file().toString()).head();
    assertThat(row.<String>getAs("group")).isEqualTo("other");
    assertThat(row.<Double>getList(row.fieldIndex("k")).get(0)).isEqualTo(2 * Math.PI / 100);
    assertThat(row.isNullAt(row.fieldIndex("pk_error"))).isTrue();
  }

  @Test
  void refusesBoxesWithDifferentBins() throws IOException {
    assertThat(campaign.csv("training-set").refusal()).contains("--where box=256");
  }

  @Test
  void theReportHasEverySectionAndKeepsTextAsText() throws IOException {
    Path file = campaign.directory().resolve("report.html");
    Answer answer = Analyses.execute(file, "report", campaign.directory().toString());
    assertThat(answer.status()).as(answer.err()).isZero();
    String page = Files.readString(file);
    for (String id : "progress spectra resolution correlation design cost health".split(" ")) {
      assertThat(page).contains("<section id=\"" + id + "\">");
    }
    assertThat(page)
        .contains("&lt;script&gt;alert(1)", "&lt;b&gt;out of memory", "k [h/Mpc]")
        .doesNotContain("<script", "<b>out", "NaN", "http://", "https://");
    assertThat(page).contains("Unless a name says otherwise: ");
    // The coarse runs are within 1% for two bins, and within 5% for all five.
    assertThat(page.replaceAll("<[^>]+>", " ").replaceAll(" +", " "))
        .contains("shared 16 0.0491 ≥ 0.123");
  }

  @Test
  void theReportShowsProgressWhileAnotherProcessRuns(@TempDir Path folder) throws IOException {
    Analyses running =
        Analyses.madeUp(folder, GRID, run -> run.require(Keys.SEED) == 20 ? attempt(run) : null);
    try (Closeable claim = Campaign.existing(running.directory().toString()).claim(note -> {})) {
      Answer answer = running.into("page.html", "report");
      assertThat(answer.file()).content().contains("<b>1</b>runs done", "Power spectrum, z = 0");
      assertThat(running.directory().resolve("spectra")).doesNotExist();
    }
  }

  private static List<Double> array(CSVRecord row, String column) {
    return Arrays.stream(row.get(column).split(" ")).map(Double::valueOf).toList();
  }
}
