package io.pmfleet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.pmfleet.release.StoredTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.apache.parquet.example.data.Group;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs that end as done with a wrong number are named, before and after. */
class SelfCheckTest {
  private static final String MOND = "particles: 8, box: 1000, fixed: true, gravity: mond, ";

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          box: 8000, max_da: 0.002    | max_da  | 0.32
          box: 4000, z_start: 1000    | z_start | 0.74
          box: 256, sigma8: 0.001     | sigma8  | 0.69
          """)
  void driftsThatRoundAwayAreBlamedOnTheirSetting(String keys, String key, double ratio)
      throws IOException {
    Invocation run = simulate("particles: 16, fixed: true, " + keys);
    assertThat(run.status()).isZero();
    assertThat(run.err()).containsPattern("Warning: .*g.yaml.*2.*" + key + ": .*32-bit");
    assertThat(run.out()).contains("1 run is far from linear theory", "Likely cause, " + key);
    assertThat(rows("runs").get(0).getDouble("linear_check", 0)).isCloseTo(ratio, within(0.08));
  }

  @Test
  void aRunThatIsFarOffIsNamedWhereverItIsUsed() throws IOException {
    Invocation run =
        simulate("particles: 16, box: 128, fixed: true, assignment: ngp, z_out: [10, 0]");
    Group row = rows("runs").get(0);
    String id = row.getString("run_id", 0);
    String cause = "Likely cause, assignment = ngp";
    assertThat(run.err()).containsPattern("Warning: .*g.yaml.*2.*assignment: .*Use tsc");
    assertThat(run.out()).contains(id, cause);
    assertThat(row.getString("warnings", 0)).contains(cause);
    assertThat(Invocation.of("status", out()).out()).contains(id, cause);
    assertThat(Invocation.of("training-set", out(), "--out", folder.resolve("t.csv")).err())
        .contains(id, cause);
    Invocation.of("report", out());
    assertThat(out().resolve("report.html")).content().contains("id=\"warnings\"", cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          max_da: 1e-17                         | 2 | max_da: .*passes 100,000
          max_da: 3.9e-5                        | 2 | max_da: .*passes 100,000
          courant: 1e-7                         | 2 | courant: .*passes 100,000
          courant: 1e-5                         | 0 | courant: .*likely to pass 100,000
          gravity: mu, mu0: 0.5, a_s: 2.1e-9    | 0 | a_s: .*mu_normalisation = early
          box: 8000, integrator: bullfrog, steps: 90000 | 0 | steps: .*32-bit
          box: 30000                            | 0 | box: .*32-bit
          """)
  void planNamesTheLineOfASettingThatCannotWork(String keys, int status, String message)
      throws IOException {
    Invocation plan = Invocation.of("plan", grid("particles: 8, " + keys), "--csv");
    assertThat(plan.status()).isEqualTo(status);
    assertThat(plan.err()).containsPattern("g.yaml.*2.*" + message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "particles: 16, box: 4000",
        "particles: 8, max_da: 1e-17, z_out: [49]",
        "gravity: mu, mu0: 0.5, a_s: 2.1e-9, mu_normalisation: early",
        "gravity: mond, mond_family: beta, mond_alpha: 0"
      })
  void itsSoundNeighbourGetsNoWarning(String keys) throws IOException {
    Invocation plan = Invocation.of("plan", grid(keys), "--csv");
    assertThat(plan.status()).isZero();
    assertThat(plan.err()).doesNotContain("Warning");
  }

  @ParameterizedTest
  @CsvSource({"n, 0.001, 0", "gamma, 1e-300, 0", "delta, 0.001, 0", "n, 0.05, 10"})
  void mondFailsByNameWhereItsFunctionDoesNotFit(String family, String alpha, int exponent)
      throws IOException {
    Invocation run =
        simulate(
            MOND
                + "z_start: 999, mond_family: %s, mond_alpha: %s, mond_exponent: %d"
                    .formatted(family, alpha, exponent));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).contains("Check mond_alpha");
  }

  @Test
  void mondHasNoLinearTheoryButItsTwinIsChecked() throws IOException {
    simulate(MOND + "mond_family: n, mond_alpha: 100, mond_g0: 1e-10");
    assertThat(rows("runs").stream().map(row -> row.getFieldRepetitionCount("linear_check")))
        .containsExactly(0, 1);
    assertThat(rows("boosts"))
        .isNotEmpty()
        .allMatch(row -> row.getFieldRepetitionCount("boost_linear") == 0);
  }

  // Source: the quasi-static growth equation by SciPy's DOP853, for Ωm = 0.3 and no radiation. At
  // k = 0.1 and z = 0 the boost is 1.068423, and the growth rate 0.5468772 against 0.5127962.
  @Test
  void theLinearBoostIsKaisersForAMultipole() throws IOException {
    double box = 2 * Math.PI * (3 + 6 * Math.sqrt(2)) / 9 / 0.1;
    simulate(
        "gravity: fr, fr0: 1e-5, t_cmb: 0, linear_pk: eh98, particles: 8, multipoles: true,"
            + " integrator: bullfrog, steps: 4, box: "
            + box);
    double f = 0.5468772;
    double g = 0.5127962;
    double[] kaiser = {
      (15 + 10 * f + 3 * f * f) / (15 + 10 * g + 3 * g * g),
      (7 * f + 3 * f * f) / (7 * g + 3 * g * g),
      f * f / (g * g)
    };
    List<Group> first = firstBins();
    assertThat(first).hasSize(10);
    for (Group bin : first) {
      boolean real = bin.getString("space", 0).equals("real");
      assertThat(bin.getDouble("boost_linear", 0))
          .isCloseTo(1.068423 * (real ? 1 : kaiser[bin.getInteger("ell", 0) / 2]), within(1e-5));
    }
  }

  @ParameterizedTest
  @CsvSource({"today", "early"})
  void theLinearBoostOfMuIsWhatALargeBoxMeasures(String normalisation) throws IOException {
    Invocation run =
        simulate(
            "gravity: mu, mu0: 0.5, particles: 16, box: 2000, integrator: bullfrog, steps: 10,"
                + " z_out: [9, 0], mu_normalisation: "
                + normalisation);
    assertThat(run.out() + run.err()).doesNotContain("linear theory");
    assertThat(firstBins())
        .hasSize(2)
        .anyMatch(bin -> Math.abs(bin.getDouble("boost_linear", 0) - 1) > 0.1)
        .allSatisfy(
            bin ->
                assertThat(bin.getDouble("boost", 0))
                    .isCloseTo(bin.getDouble("boost_linear", 0), withinPercentage(0.5)));
  }

  @Test
  void runsOfTheFirstReleaseAreCheckedWhenTheyAreRead() throws IOException {
    Path stored = Path.of("src/test/resources/io/pmfleet/tables/format-1");
    FileUtils.copyDirectory(stored.toFile(), out().toFile());
    assertThat(Invocation.of("report", out()).status()).isZero();
    assertThat(rows("runs").get(0).getDouble("linear_check", 0)).isBetween(0.3, 1.1);
    assertThat(rows("boosts")).isNotEmpty().allMatch(bin -> bin.getDouble("boost_linear", 0) > 1);
  }

  private List<Group> firstBins() throws IOException {
    return rows("boosts").stream().filter(bin -> bin.getInteger("k_bin", 0) == 1).toList();
  }

  private List<Group> rows(String table) throws IOException {
    return StoredTable.of(out(), table).rows();
  }

  private Invocation simulate(String keys) throws IOException {
    return Invocation.of("simulate", grid(keys), "--out", out(), "--threads", 1);
  }

  private Path grid(String keys) throws IOException {
    return Files.writeString(folder.resolve("g.yaml"), "base:\n  {" + keys + "}\n");
  }

  private Path out() {
    return folder.resolve("out");
  }
}
