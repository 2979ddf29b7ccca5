package io.pmfleet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.pmfleet.catalogue.RowFilter;
import io.pmfleet.grid.Grid;
import io.pmfleet.grid.UserFolder;
import io.pmfleet.grid.read.GridReader;
import io.pmfleet.io.Location;
import io.pmfleet.release.StoredTable;
import io.pmfleet.run.Run;
import io.pmfleet.store.Campaign;
import io.pmfleet.store.Folders;
import io.pmfleet.store.Holdings;
import io.pmfleet.store.MadeUpRuns;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A campaign with several grids, through list, tables, merge and remove. */
class ManyGridsTest {
  private static final String SMALL = "particles: 8, integrator: bullfrog, steps: 4";
  private static final String FR = "base: {" + SMALL + ", gravity: fr, fr0: 1e-5}\n";
  private static final Path FORMAT_ONE = Path.of("src/test/resources/io/pmfleet/tables/format-1");

  @TempDir Path folder;

  @Test
  void tablesShowWhatWasChosenAndTheAnalysesFollow() throws IOException {
    Path out = store("out", "sweep", FR + "name: g\nseeds: 1..3");
    store("out", "sweep", FR + "name: g\nseeds: 3..4");
    done("simulate", "--out", out, "--with", "particles=4", "--with", "max_da=1");
    assertThat(column(out, "runs", "run_id")).hasSize(1);
    assertThat(done("list", out).out()).contains("3 grids:", "9 stored runs, 9 of them done");

    assertThat(done("tables", out, "--all").out()).contains("all stored runs: 5 rows, 9 runs.");
    assertThat(column(out, "rows", "group")).containsExactly("g", "g", "g", "g", "");
    Path set = folder.resolve("set.csv");
    assertThat(Invocation.of("covariance", out, "--group", "g", "--out", set).err())
        .contains("too few runs", "there are 4");
    assertThat(column(out, "runs", "run_id")).hasSize(9);
    assertThat(done("status", out).out())
        .contains("1 row, 1 run", "all stored runs", "are up to date");

    done("tables", out, "--grid", "sweep.yaml");
    assertThat(column(out, "runs", "seed")).containsExactly("3", "3", "4", "4");
    assertThat(Invocation.of("tables", out, "--grid", "swep").err())
        .contains("'sweep', 'simulate'");
    assertThat(Invocation.of("remove", out, "--grid", "sweep").err())
        .contains("2 grids have the name");
    done("simulate", "--out", out, "--with", "particles=4", "--with", "max_da=1");
    assertThat(column(out, "runs", "run_id")).hasSize(1);
  }

  @Test
  void theCsvKeepsIdentitiesLabelsAndInputFiles() throws IOException {
    Path table = Files.writeString(folder.resolve(".pk 10:30.txt"), UserFolder.spectrum());
    Path out = folder.resolve("out");
    done(
        "simulate",
        "--out",
        out,
        "--with=particles=4",
        "--with=max_da=1",
        "--with=linear_pk=" + table,
        "--with=label==1+1");
    store(
        "out",
        "a",
        FR
            + "groups: [{name: '@a', refine: {levels: 1, seeds: 2}}, {set: {twin: false, seed: 7, label: '#7'}}]");
    Files.copy(
        Path.of("src/test/resources/io/pmfleet/release/start.gadget"), folder.resolve("start"));
    store("out", "b", "base: {initial_snapshot: start}");
    assertThat(done("list", out, "--csv").out()).contains(table.toString(), "'=1+1", "'@a");

    Path merged = folder.resolve("merged");
    done("merge", out, "--into", merged);
    FileUtils.deleteDirectory(out.toFile());
    Files.writeString(table, UserFolder.spectrum("%.3E %.3E"));
    Path csv = Files.writeString(folder.resolve("again.csv"), done("list", merged, "--csv").out());
    Grid again = GridReader.read(Location.asTyped(csv.toString()), List.of());
    assertThat(again.runs().stream().map(Run::id))
        .hasSize(13)
        .hasSameElementsAs(column(merged, "runs", "run_id"));
    assertThat(again.ownRows().stream().map(Grid.Row::label))
        .containsExactly("=1+1", null, "#7", null);

    Files.delete(folder.resolve("start"));
    Invocation broken = Invocation.of("list", merged, "--csv");
    assertThat(broken.status()).isEqualTo(1);
    assertThat(broken.err()).contains("would not give the stored runs", "line 5: initial_snapshot");
  }

  @Test
  void theReleasesRunsAreListedAndKeepTheirLabels() throws IOException {
    Path out = folder.resolve("old");
    FileUtils.copyDirectory(FORMAT_ONE.toFile(), out.toFile());
    Map<String, String> before = Folders.contents(out);
    assertThat(done("list", out).out())
        .contains("unnamed", "sound σ", "4 stored runs, 3 of them done");
    done("remove", out, "--where", "gravity=fr");
    Path byHand = store("new", "a", FR);
    done("merge", out, "--into", folder.resolve("merged"));
    assertThat(Folders.contents(out)).isEqualTo(before);
    assertThat(column(folder.resolve("merged"), "rows", "label"))
        .containsExactly("sound σ", "rough");

    store("old", "later", "base: {particles: 8}");
    FileUtils.copyDirectory(byHand.resolve("results").toFile(), out.resolve("results").toFile());
    JsonNode runs = JsonOutputTest.only(done("list", out, "--json")).get("runs");
    assertThat(runs).hasSize(7);
    assertThat(runs.at("/0/rows/0/label").asText()).isEqualTo("sound σ");
    assertThat(runs.at("/5/keys/fr0").doubleValue()).isEqualTo(1e-5);
    assertThat(runs.at("/5/rows")).isEmpty();
  }

  @Test
  void removeKeepsWhatOtherRowsNeed() throws IOException {
    // The second group's row is the fine companion of the first's, and the third shares its twin.
    Path out =
        store(
            "out",
            "a",
            FR
                + """
        groups:
          - {name: big, refine: 1}
          - {name: small, set: {box: 128}}
          - {name: weak, set: {fr0: 1e-6}, refine: 1}
        """);
    done("tables", out);
    Map<String, String> before = Folders.contents(out);
    assertThat(done("remove", out, "--group", "big").out())
        .contains("Would delete 1 row and 2 runs", "Would keep 4 runs");
    for (String options :
        List.of(
            "--group=bgi",
            "--group=big --group=bgi",
            "--where=group=bgi",
            "--where=gravity=newton",
            "--where=label=x",
            "--where=run_id=0123456789abcdef",
            "--where=fr0=1e-6 --where=fr0=1e-7",
            "--group=big --where=box=128",
            "--where=sigma8=0.8 --where=S8=0.1..0.2 --where=S8=0.9",
            "--grid=a.v2",
            "--grid=b")) {
      Invocation refused =
          Invocation.of(
              Stream.concat(Stream.of("remove", out, "--yes"), Stream.of(options.split(" ")))
                  .toArray());
      assertThat(refused.status()).as(options).isEqualTo(2);
      assertThat(refused.err()).containsAnyOf("no row matches --", "remembers no grid");
    }
    assertThat(Invocation.of("remove", out, "--yes").status()).isEqualTo(2);
    assertThat(Invocation.of("remove", out, "--where", "mu0=", "--yes").status()).isEqualTo(2);
    assertThat(Folders.contents(out)).isEqualTo(before);

    done("remove", out, "--group", "big", "--yes");
    assertThat(column(out, "rows", "row")).containsExactly("1", "2", "5", "6");
    assertThat(column(out, "runs", "status")).hasSize(7).containsOnly("done");
    done("training-set", out, "--group", "weak", "--out", folder.resolve("set.csv"));
    done("remove", out, "--grid", "a", "--yes");
    assertThat(column(out, "spectra", "run_id")).isEmpty();
    assertThat(done("list", out).out()).startsWith("0 stored runs");
  }

  @Test
  void conditionsOnTwoQuantitiesOfOneKeyMustBothHold() throws IOException {
    Path out = store("out", "a", "product: {omega_m: [0.3, 0.32], sigma8: [0.8, 0.85]}");
    assertThat(done("remove", out, "--where=sigma8=0.8", "--where=S8=0.82..0.86").out())
        .contains("Would delete 1 row and 1 run");
  }

  @Test
  void removeKeepsARunWhoseSnapshotAnotherStartsFrom() throws IOException {
    Path out = folder.resolve("out");
    Path first =
        Files.writeString(
            folder.resolve("first.yaml"), "base: {" + SMALL + ", z_out: [1], snapshots: gadget}");
    Path disk = Files.createDirectory(folder.resolve("disk"));
    Files.createSymbolicLink(Files.createDirectory(out).resolve("snapshots"), disk);
    done("simulate", first, "--out", out, "--name=first", "--with=gravity=mu", "--with=mu0=0.1");
    Path start = disk.resolve(column(out, "rows", "run_id").get(0) + "/z1.gadget");
    store("out", "second", "base: {initial_snapshot: '" + start + "'}");

    assertThat(done("remove", out, "--grid=first", "--yes").out()).contains("Keeping 2 runs");
    assertThat(start).exists();
  }

  @Test
  void aDamagedRecordOfAGridStopsARemovalAndIsMendedFromTheLastGrid() throws IOException {
    Path out = store("out", "production", FR + "seeds: 1..3");
    Path record =
        FileUtils.listFiles(out.resolve("grids").toFile(), null, false).iterator().next().toPath();
    Folders.flipMiddleByte(record);
    store("out", "trial", FR + "seeds: 1");
    assertThat(done("remove", out, "--grid=trial").out()).contains("1 row and 0 runs");

    Folders.flipMiddleByte(record);
    Invocation refused = Invocation.of("remove", out, "--grid=trial", "--yes");
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains(record + " is damaged", "Nothing was deleted");
    assertThat(Invocation.of("tables", out, "--all").status()).isEqualTo(1);
  }

  @Test
  void aFolderThatIsLinkedToNothingIsNotTakenForEmpty() throws IOException {
    Path out = store("out", "a", FR);
    Files.createSymbolicLink(out.resolve("snapshots"), folder.resolve("unmounted"));
    assertThat(Invocation.of("merge", out, "--into", folder.resolve("new")).err())
        .contains("snapshots: this is a link to nothing");
    assertThat(Invocation.of("remove", out, "--grid=a", "--yes").status()).isEqualTo(2);

    done("tables", out);
    FileUtils.deleteDirectory(out.resolve("results").toFile());
    Files.createSymbolicLink(out.resolve("results"), folder.resolve("unmounted"));
    assertThat(Invocation.of("tables", out).status()).isEqualTo(2);
    assertThat(column(out, "runs", "run_id")).hasSize(2);
  }

  @Test
  void aRemovalThatEndedAfterItsRowsWentIsFinishedAndNotRefused() throws IOException {
    Path out = store("out", "a", FR + "name: g");
    Campaign campaign = Campaign.at(out.toString());
    try (Closeable ignored = campaign.claim(note -> {})) {
      new RowFilter(List.of("g"), List.of(), "a")
          .begin(campaign, Holdings.of(campaign, damage -> {}))
          .carryOut();
    }
    assertThat(Invocation.of("remove", out, "--group=h", "--yes").status()).isEqualTo(2);
    Object[] again = {"remove", out, "--group=g", "--grid=a", "--yes"};
    done(again);
    assertThat(column(out, "runs", "run_id")).isEmpty();
    assertThat(Invocation.of(again).status()).isEqualTo(2);
  }

  @Test
  void aRunWithoutAGridIsNotTakenForALaterGridsTwin() throws IOException {
    Path out = folder.resolve("out");
    Path newton = Files.writeString(folder.resolve("n.yaml"), "base: {" + SMALL + "}");
    done("simulate", newton, "--out", out);
    FileUtils.deleteDirectory(out.resolve("grids").toFile());
    Files.delete(out.resolve("last-grid"));
    done("simulate", newton, "--out", out, "--with=gravity=mu", "--with=mu0=0.1");
    assertThat(done("remove", out, "--where", "gravity=mu", "--yes").out())
        .contains("Keeping 1 run");
    assertThat(done("list", out).out()).contains("1 stored run,");
  }

  @Test
  void aMergeMendsADamagedResultAndCopiesNone() throws IOException {
    Path ours = store("ours", "a", FR);
    Path theirs = store("theirs", "a", FR);
    String id = Campaign.at(ours.toString()).manifest().orElseThrow().runs().get(0).id();
    Folders.flipMiddleByte(MadeUpRuns.resultFile(Campaign.at(ours.toString()), id));
    Invocation partly = Invocation.of("merge", ours, "--into", folder.resolve("new"));
    assertThat(partly.status()).isEqualTo(1);
    assertThat(partly.err()).contains(id + ".run is damaged");
    assertThat(column(folder.resolve("new"), "runs", "run_id")).hasSize(1).doesNotContain(id);
    assertThat(done("merge", theirs, "--into", ours).out())
        .contains("1 run copied, 1 already stored");
    assertThat(column(ours, "boosts", "run_id")).containsOnly(id);
  }

  @Test
  void aMergeWarnsOfTheRunsThatNoSourceHasFinished() throws IOException {
    Path half = store("half", "a", FR + "seeds: 1..2");
    Path whole = store("whole", "a", FR + "seeds: 1..2");
    Campaign stopped = Campaign.at(half.toString());
    Files.delete(
        MadeUpRuns.resultFile(stopped, stopped.manifest().orElseThrow().runs().get(0).id()));

    assertThat(done("merge", half, "--into", folder.resolve("one")).err())
        .contains("lack the results of 1 run.");
    assertThat(done("merge", half, whole, "--into", folder.resolve("two")).err()).isEmpty();
    assertThat(done("merge", whole, half, "--into", folder.resolve("three")).err()).isEmpty();
  }

  @Test
  void mergeAndRemoveWaitForTheLock() throws Exception {
    Path out = store("out", "a", FR);
    Path other = store("other", "b", FR + "seeds: 2");
    List<CompletableFuture<Invocation>> waiting = new ArrayList<>();
    try (Closeable ignored = Campaign.at(out.toString()).claim(note -> {})) {
      Map<String, String> before = Folders.contents(out);
      for (Object[] args :
          List.of(
              new Object[] {"merge", other, "--into", out},
              new Object[] {"remove", out, "--where=seed=1", "--yes"})) {
        waiting.add(
            CompletableFuture.supplyAsync(() -> done(args), work -> new Thread(work).start()));
      }
      Thread.sleep(300);
      assertThat(Folders.contents(out)).isEqualTo(before);
    }
    waiting.forEach(CompletableFuture::join);
    assertThat(done("list", out).out()).contains("2 stored runs", "seed=2");
  }

  @Test
  void withoutATwinThereIsNoBoostWhateverTheFolderHolds() throws IOException {
    Path out = store("out", "with", FR + "refine: 1");
    store("out", "without", FR + "set: {twin: false}\nrefine: 1");
    assertThat(done("list", out).out()).contains("6 stored runs");
    Path set = folder.resolve("set.csv");
    assertThat(done("training-set", out, "--out", set).err()).doesNotContain("twin");
    assertThat(column(out, "runs", "gravity")).containsExactly("fr", "fr", "fr");
    assertThat(column(out, "boosts", "boost")).isEmpty();
    assertThat(Invocation.of("covariance", out, "--boost", "--out", set).err())
        .contains("twin = true");
  }

  /** Records a grid, with made-up results. */
  private Path store(String campaign, String name, String yaml) throws IOException {
    Path out = folder.resolve(campaign);
    MadeUpRuns.campaign(
        out,
        Folders.grid(folder, yaml).named(name),
        run -> MadeUpRuns.done(run, (it, z, ell, k) -> (2 + Math.sin(it.id().hashCode() * k)) / k));
    return out;
  }

  private static Invocation done(Object... args) {
    Invocation command = Invocation.of(args);
    assertThat(command.status()).as(command.err()).isZero();
    return command;
  }

  private static List<String> column(Path campaign, String table, String name) throws IOException {
    return StoredTable.of(campaign, table).rows().stream()
        .map(row -> StoredTable.text(row, name))
        .toList();
  }
}
