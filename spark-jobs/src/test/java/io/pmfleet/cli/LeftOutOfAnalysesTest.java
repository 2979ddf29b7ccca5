package io.pmfleet.cli;

import static io.pmfleet.cli.Analyses.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.pmfleet.grid.read.GridReader;
import io.pmfleet.io.Location;
import io.pmfleet.keys.Keys;
import io.pmfleet.keys.RunKeys;
import io.pmfleet.run.Run;
import io.pmfleet.store.Attempt;
import io.pmfleet.store.MadeUpRuns;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the user wrote is used, or else named. */
class LeftOutOfAnalysesTest {
  private static final String STEPS =
      "derivatives: {omega_m: 0.01, sigma8: 0.015, h: 0.02}\nseeds: 1..2";

  @TempDir Path folder;

  /** Linear in the keys, so that each derivative is known: 1, k, k² and k³ times a slope. */
  private static Attempt linear(Run run) {
    RunKeys keys = run.keys();
    double amplitude =
        keys.get(Keys.A_S) == null ? keys.number(Keys.SIGMA8) : 1e9 * keys.number(Keys.A_S);
    return MadeUpRuns.done(
        run,
        (it, z, ell, k) ->
            keys.number(Keys.OMEGA_M)
                + k * (amplitude + k * (keys.number(Keys.H) + k * keys.number(Keys.OMEGA_B))));
  }

  private Invocation on(String grid, Function<Run, Attempt> attempt, String command)
      throws IOException {
    Path file =
        Files.writeString(folder.resolve(grid.contains(":") ? "grid.yaml" : "grid.csv"), grid);
    Path runs = folder.resolve("runs");
    MadeUpRuns.campaign(runs, GridReader.read(Location.of(file.toString()), List.of()), attempt);
    List<Object> words = new ArrayList<>(List.of(command.split(" ")));
    words.addAll(List.of(runs, "--out", folder.resolve("out.csv")));
    Invocation done = Invocation.of(words.toArray());
    assertThat(done.status()).as(done.err()).isZero();
    return done;
  }

  private List<CSVRecord> rows() throws IOException {
    return new Analyses.Answer(0, "", folder.resolve("out.csv")).rows();
  }

  private void assertSlopes(double baryonsPerH, String... parameters) throws IOException {
    assertThat(rows().stream().map(row -> row.get("parameter")).distinct())
        .containsExactly(parameters);
    for (CSVRecord row : rows()) {
      double k = number(row, "k");
      double slope =
          switch (row.get("parameter")) {
            case "omega_m" -> 1;
            case "sigma8" -> k;
            case "a_s" -> 1e9 * k;
            case "omega_b" -> k * k * k;
            default -> k * k * (1 + k * baryonsPerH);
          };
      assertThat(number(row, "derivative"))
          .as(row.get("parameter"))
          .isCloseTo(slope, withinPercentage(1e-3));
    }
  }

  private static double baryonsPerH() {
    return 0.02237 * (Math.pow(0.6936, -2) - Math.pow(0.6536, -2)) / 0.04;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "omega_m: 0.3153, sigma8: 0.811",
        "omch2: 0.12, sigma8: 0.811",
        "ommh2: 0.143, S8: 0.83",
        "Omega_c: 0.26, S8: 0.83",
        "omch2: 0.12, S8: 0.83"
      })
  void everyCombinationKeepsItsParameters(String base) throws IOException {
    Invocation done =
        on(
            "base: {particles: 8, H0: 67.36, ombh2: 0.02237, " + base + "}\n" + STEPS,
            LeftOutOfAnalysesTest::linear,
            "fisher");
    assertSlopes(baryonsPerH(), "omega_m", "h", "sigma8");
    assertThat(done.out())
        .contains("Held fixed: ombh2 = 0.02237", "omega_b follows h")
        .doesNotContain("Not used");
    assertThat(done.err()).doesNotContain("held fixed", "follows");
  }

  @Test
  void aTableMayStepTheCombinationsThemselves() throws IOException {
    on(
        """
    particles,omch2,ombh2,h,logA
    8,0.125,0.022,0.67,3.04
    8,0.115,0.022,0.67,3.04
    8,0.12,0.023,0.67,3.04
    8,0.12,0.021,0.67,3.04
    8,0.12,0.022,0.69,3.04
    8,0.12,0.022,0.65,3.04
    8,0.12,0.022,0.67,3.06
    8,0.12,0.022,0.67,3.02
    """,
        LeftOutOfAnalysesTest::linear,
        "fisher");
    assertSlopes(0, "omega_m", "omega_b", "h", "a_s");
  }

  @Test
  void keysThatAreNoParametersAreNamed() throws IOException {
    String grid =
        """
    base: {particles: 8}
    groups:
      - {name: slopes, derivatives: {sigma8: 0.015}, seeds: 1..2}
      - {name: other, derivatives: {h: 0.02, box: 10}, seeds: 1..2}
      - {name: fr, set: {gravity: fr, fr0: 1e-6}, seeds: 1..2}
      - {name: lone, set: {n_s: 0.9}, seeds: 1..2}
    """;
    Invocation all = on(grid, Analyses::formula, "fisher");
    assertThat(all.err().lines().filter(it -> it.contains("held fixed")))
        .singleElement()
        .asString()
        .contains("fr0", "n_s", "box");
    assertThat(all.out()).contains("Not used: 8 of the picked runs (in other, fr, lone)");
    assertThat(on(grid, Analyses::formula, "fisher --group slopes").err())
        .contains("h (left out by --group or --where)");
  }

  @Test
  void aCutOfRedshiftsOrMultipolesIsTheSameAsPickingThem() throws IOException {
    String grid = "base: {particles: 8, z_out: [1, 0], multipoles: true}\nseeds: 1..20";
    on(grid, Analyses::formula, "covariance --z 1 --ell 0");
    String picked = Files.readString(folder.resolve("out.csv"));
    Invocation cut = on(grid, Analyses::formula, "covariance --cut z=1 --ell 0,2 --cut ell=0");
    assertThat(folder.resolve("out.csv")).hasContent(picked);
    assertThat(cut.err()).contains("--cut leaves out --ell 2");
    on(grid, Analyses::formula, "report --cut ell=0..2");
    assertThat(on(grid, Analyses::formula, "report --k-min 50").err()).contains("no bin of");
  }

  @Test
  void whereTakesACombinationForItselfAndNamesWhatMatchesNothing() throws IOException {
    String grid = "base: {particles: 8, ombh2: 0.022}\nproduct: {h: [0.6, 0.7]}";
    Invocation done =
        on(
            grid,
            Analyses::formula,
            "training-set --where ombh2=0.022 --where ombh2=0.02..0.03 --where h=0.6 --where h=0.9");
    assertThat(rows()).hasSize(1);
    assertThat(done.err().lines())
        .singleElement()
        .asString()
        .contains("--where h=0.9 matches none");
  }

  @Test
  void aTrainingSetCountsSharedRunsOnceAndNamesItsGaps() throws IOException {
    String grid =
        """
    base: {particles: 8, z_out: [1, 0]}
    groups:
      - {name: a, seeds: 1..3}
      - {name: b, seeds: 1..2}
      - {name: c, set: {z_out: [0], pk_mesh: 32}}
    """;
    Invocation done = on(grid, Analyses::formula, "training-set --z 0,1");
    assertThat(done.out()).contains("3 nodes from 4 runs");
    assertThat(done.err())
        .contains("no row at some of the redshifts", "beyond those of pk_mesh = 16");
    on(grid, Analyses::formula, "report --z 1");
    assertThat(folder.resolve("out.csv")).content().contains("Not shown: 1 node without");
  }
}
