package io.pmfleet.kernel.gravity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.pmfleet.kernel.config.Cosmology;
import io.pmfleet.kernel.config.Forces;
import io.pmfleet.kernel.config.Forces.Solver;
import io.pmfleet.kernel.config.Gravity;
import io.pmfleet.kernel.config.Integrator;
import io.pmfleet.kernel.config.LinearPower;
import io.pmfleet.kernel.config.Outputs;
import io.pmfleet.kernel.config.RunSpec;
import io.pmfleet.kernel.config.Start;
import io.pmfleet.kernel.cosmology.Growth;
import io.pmfleet.kernel.mesh.Gradient;
import io.pmfleet.kernel.mesh.Mesh;
import io.pmfleet.kernel.mesh.Meshes;
import io.pmfleet.kernel.parallel.Workers;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SharpeningTest {
  private static final int SIDE = 40;

  static Stream<Arguments> theoriesAndSolvers() {
    return Stream.of(
            new Gravity.Newton(),
            new Gravity.Mu(0.4, Gravity.Mu.Normalisation.TODAY),
            new Gravity.HuSawicki(1e-5, 1),
            new Gravity.Mond(Gravity.Mond.Family.SIMPLE, 1, 1.2e-10, 0))
        .flatMap(
            it -> Stream.of(Arguments.of(it, Solver.FFT_7PT), Arguments.of(it, Solver.MULTIGRID)));
  }

  @ParameterizedTest
  @MethodSource("theoriesAndSolvers")
  void eachModeOfTheTotalPotentialIsMultipliedByTheFilter(Gravity gravity, Solver solver) {
    Mesh plain = potential(gravity, Forces.of(SIDE, solver));
    Mesh sharp = potential(gravity, Forces.of(SIDE, solver).sharpened());
    float[] c = new float[3];
    new SharpeningLaw(Cosmology.PAPER, 1).write(0.8, c);
    for (int[] n : new int[][] {{1, 0, 2}, {3, -7, 5}, {20, 0, 0}, {2, 20, -9}, {13, 17, 19}}) {
      double u = 0;
      double v = 0;
      for (int component : n) {
        u += Math.pow(Math.sin(Math.PI * component / SIDE), 2);
        v += Math.pow(Math.sin(2 * Math.PI * component / SIDE), 2) / 4;
      }
      assertThat(mode(sharp, n) / mode(plain, n))
          .isCloseTo(1 + c[0] * v + c[1] * u + c[2] * u * u, withinPercentage(0.02));
    }
  }

  @Test
  void theLawFindsAPowerLawsSlopeAndVariance() {
    // P = 1/k², for which the band's integral is Γ(3/2)/(2π²R).
    LinearPower table =
        new LinearPower.Table(List.of(1e-3, 1.0, 1e3), List.of(1e6, 1.0, 1e-6), 0, null);
    SharpeningLaw law = new SharpeningLaw(Cosmology.PAPER.withLinearPower(table), 2);
    assertThat(law.slope).isCloseTo(-2, within(1e-3));
    assertThat(law.variance)
        .isCloseTo(Math.sqrt(Math.PI) / 2 / (2 * Math.PI * Math.PI * 3), withinPercentage(0.01));
  }

  @Test
  void otherSolversAreRefused() {
    assertThatThrownBy(() -> Forces.of(32, Solver.FFT).sharpened()).hasMessageContaining("sharpen");
  }

  private static double mode(Mesh mesh, int[] n) {
    return Meshes.sum(
        SIDE,
        (x, y, z) ->
            mesh.plane(x)[mesh.row(y) + z]
                * Math.cos(2 * Math.PI * (n[0] * x + n[1] * y + n[2] * z) / SIDE));
  }

  /** After two solves, so that a filter on multigrid's first guess would show. */
  private static Mesh potential(Gravity gravity, Forces forces) {
    RunSpec spec =
        new RunSpec(
            Cosmology.PAPER,
            gravity,
            SIDE,
            Start.Lpt.of(SIDE, 1),
            forces,
            Integrator.Leapfrog.DEFAULT,
            Outputs.of(SIDE, 0.0));
    try (Workers workers = Workers.of(2)) {
      Mesh contrast = new Mesh(SIDE, workers);
      GravitySolver solver =
          new GravitySolver(spec, Growth.of(Cosmology.PAPER, gravity), contrast, workers);
      double[] noise = new Random(1).doubles(SIDE * SIDE * SIDE / 2).toArray();
      for (double a : new double[] {0.7, 0.8}) {
        // The two halves cancel but for their order, so the mean is zero.
        Meshes.fill(
            contrast,
            (x, y, z) -> {
              int cell = (x * SIDE + y) * SIDE + z;
              return cell < noise.length
                  ? noise[cell] - 0.5
                  : 0.5 - noise[(cell * 7) % noise.length];
            });
        solver.solve(a);
      }
      return ((Gradient) solver.field()).potential();
    }
  }
}
