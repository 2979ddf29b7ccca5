package io.pmfleet.kernel.physics;

import static org.assertj.core.api.Assertions.assertThat;

import io.pmfleet.kernel.config.Forces;
import io.pmfleet.kernel.config.Gravity;
import io.pmfleet.kernel.config.RunSpec;
import io.pmfleet.kernel.result.Spectrum;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs that must agree: each theory's Newtonian limit, and two solvers of one equation. */
class LimitsTest {
  private static final RunSpec TWIN = Runs.newton(64, 32, Forces.of(32, Forces.Solver.FFT_7PT));
  private static final Spectrum NEWTONIAN = Runs.today(TWIN);

  private static double departure(Gravity gravity) {
    return Runs.departure(Runs.today(TWIN.withGravity(gravity)), NEWTONIAN);
  }

  @ParameterizedTest
  @EnumSource
  void muOfZeroIsNewton(Gravity.Mu.Normalisation normalisation) {
    assertThat(departure(new Gravity.Mu(0, normalisation))).isLessThan(1e-6);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void theBoostVanishesWithTheScalaron(int n) {
    assertThat(departure(new Gravity.HuSawicki(1e-6, n))).isGreaterThan(1e-2);
    assertThat(departure(new Gravity.HuSawicki(1e-10, n))).isLessThan(1e-4);
  }

  @ParameterizedTest
  @EnumSource
  void theBoostVanishesWithTheMondScale(Gravity.Mond.Family family) {
    assertThat(departure(new Gravity.Mond(family, 1.5, 1e-12, 0))).isGreaterThan(1e-2);
    assertThat(departure(new Gravity.Mond(family, 1.5, 1e-19, 0))).isLessThan(1e-4);
    // Here the square of the field over g0 is beyond a float.
    assertThat(departure(new Gravity.Mond(family, 1.5, 1e-40, 0))).isLessThan(1e-4);
  }

  @ParameterizedTest
  @EnumSource
  void tightMultigridIsTheSevenPointFft(Forces.Cycle cycle) {
    Forces.Multigrid tight = new Forces.Multigrid(cycle, 2, 1, 1e-4);
    Forces forces = new Forces(32, Forces.Solver.MULTIGRID, Forces.Assignment.TSC, 5, tight);
    assertThat(Runs.departure(Runs.today(Runs.newton(64, 32, forces)), NEWTONIAN)).isLessThan(1e-4);
  }
}
