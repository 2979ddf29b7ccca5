package io.pmfleet.keys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class NewKeysTest {
  private static final Set<String> RELEASED =
      Set.of(
          """
          omega_m omega_b h n_s sigma8 a_s w0 wa t_cmb n_eff linear_pk linear_pk_z gravity fr0 fr_n
          mu0 mu_normalisation mond_family mond_alpha mond_g0 mond_exponent box particles mesh seed
          fixed paired lpt dealias lattice z_start initial_snapshot solver assignment gradient
          mg_cycle mg_pre mg_post mg_tolerance integrator max_da courant steps z_out pk_mesh
          interlace multipoles pk_every_step snapshots"""
              .split("\\s+"));

  @Test
  void noNewKeyEntersTheIdentityOfAReleasedRun() {
    for (String gravity : List.of("newton", "fr", "mu", "mond")) {
      for (String solver : List.of("multigrid", "fft", "fft_7pt", "full_fft")) {
        for (String integrator : List.of("leapfrog", "bullfrog", "fastpm", "euler")) {
          RunKeys run =
              new RunKeys()
                  .with(Keys.GRAVITY, gravity)
                  .with(Keys.SOLVER, solver)
                  .with(Keys.INTEGRATOR, integrator);
          requireOnlyReleasedKeys(run.with(Keys.MULTIPOLES, true).with(Keys.LINEAR_PK, "pk.dat"));
          requireOnlyReleasedKeys(
              run.with(Keys.INITIAL_SNAPSHOT, "snap").with(Keys.SNAPSHOTS, "parquet"));
          requireOnlyReleasedKeys(run);
        }
      }
    }
  }

  @Test
  void orderAndRepeatsOfAListDoNotMatter() {
    Domain<List<String>> words = Domain.words("pdf", "halos");
    for (String text :
        List.of("pdf halos", "Halos,pdf , pdf", "[pdf, halos]", "['pdf', 'halos']")) {
      assertThat(words.formatter().apply(words.parser().apply(text))).isEqualTo("halos pdf");
    }
    assertThat(words.parser().apply(words.formatter().apply(List.of()))).isEmpty();
    assertThatThrownBy(() -> words.parser().apply("pdf voids")).hasMessageContaining("voids");
    assertThat(Domain.numbers(Domain.above(0, 50), 4).parser().apply("20, 5 20"))
        .containsExactly(5.0, 20.0);
  }

  private static void requireOnlyReleasedKeys(RunKeys run) {
    run.fillDefaults();
    run.dropUnused();
    assertThat(Keys.OF_RUN.stream().filter(run::isHashed).map(Key::name))
        .as("a new key that stored runs would use needs unhashedAt")
        .isSubsetOf(RELEASED);
  }
}
