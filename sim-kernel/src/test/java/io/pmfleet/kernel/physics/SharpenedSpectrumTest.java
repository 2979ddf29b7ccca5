package io.pmfleet.kernel.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.pmfleet.kernel.Reference;
import io.pmfleet.kernel.config.Cosmology;
import io.pmfleet.kernel.config.Forces;
import io.pmfleet.kernel.config.Integrator;
import io.pmfleet.kernel.config.Outputs;
import io.pmfleet.kernel.config.RunSpec;
import io.pmfleet.kernel.config.Start;
import io.pmfleet.kernel.result.RunResult;
import io.pmfleet.kernel.result.Spectrum;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A cosmology, cell and seed that the fit never saw. Unsharpened, it is 3% and 8% low. */
class SharpenedSpectrumTest {
  private static final double CELL = 2;

  @Test
  void itFollowsARunOfFourTimesTheResolution() {
    Start start =
        new Start.Lpt(64, 49, new Start.Phases(1, true, false), 2, false, Start.Lattice.CENTER);
    RunResult result =
        Runs.run(
            new RunSpec(
                Cosmology.PAPER,
                Runs.NEWTON,
                128 * CELL,
                start,
                Forces.of(128, Forces.Solver.FFT_7PT).sharpened(),
                new Integrator.BullFrog(30),
                Outputs.of(128, 1.0, 0.0)));
    List<Reference.Row> converged = Reference.rows("converged_spectra.csv");
    assertThat(converged).hasSize(40);
    for (Reference.Row row : converged) {
      Spectrum.Bin bin = result.spectrumAt(row.number("z")).bins().get(row.integer("k_bin") - 1);
      assertThat(bin.pk())
          .as("%s", row.cells())
          .isCloseTo(row.number("pk"), withinPercentage(bin.k() * CELL <= 0.7 ? 1 : 2));
    }
  }
}
