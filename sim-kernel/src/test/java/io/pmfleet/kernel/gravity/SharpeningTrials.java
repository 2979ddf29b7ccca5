package io.pmfleet.kernel.gravity;

import static java.util.stream.Collectors.joining;

import io.pmfleet.kernel.Simulator;
import io.pmfleet.kernel.config.Amplitude;
import io.pmfleet.kernel.config.Cosmology;
import io.pmfleet.kernel.config.Forces;
import io.pmfleet.kernel.config.Gravity;
import io.pmfleet.kernel.config.Integrator;
import io.pmfleet.kernel.config.LinearPower;
import io.pmfleet.kernel.config.Outputs;
import io.pmfleet.kernel.config.RunSpec;
import io.pmfleet.kernel.config.Start;
import io.pmfleet.kernel.parallel.Workers;
import io.pmfleet.kernel.result.Progress;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Scanner;

/**
 * Runs the simulations of sim-kernel/fit/fit_sharpening.py, in one JVM. A line of input is Ωm, σ8,
 * n_s, h, the box, the particles, the seed, the steps and the redshifts. Its line of output is the
 * law's variance and slope, and then each redshift's power, bin by bin.
 */
public final class SharpeningTrials {
  private SharpeningTrials() {}

  public static void main(String[] args) {
    Scanner lines = new Scanner(System.in, StandardCharsets.UTF_8);
    try (Workers workers = Workers.of(1)) {
      while (lines.hasNextLine()) {
        RunSpec spec =
            spec(Arrays.stream(lines.nextLine().split(" ")).mapToDouble(Double::valueOf).toArray());
        SharpeningLaw law = new SharpeningLaw(spec.cosmology(), spec.box() / spec.forces().mesh());
        String power =
            Simulator.simulate(spec, workers, Progress.NONE).spectra().stream()
                .flatMap(spectrum -> spectrum.bins().stream())
                .map(bin -> Double.toString(bin.pk()))
                .collect(joining(" "));
        System.out.println(law.variance + " " + law.slope + " " + power);
      }
    }
  }

  /** A sharpened run with fixed amplitudes, on the default mesh, from the numbers of a line. */
  static RunSpec spec(double... row) {
    Cosmology paper = Cosmology.PAPER;
    LinearPower power = new LinearPower.Builtin(new Amplitude.Sigma8(row[1]));
    int particles = (int) row[5];
    Start.Phases phases = new Start.Phases((long) row[6], true, false);
    return new RunSpec(
        new Cosmology(
            row[0], paper.omegaB(), row[3], row[2], -1, 0, paper.tCmb(), paper.nEff(), power),
        new Gravity.Newton(),
        row[4],
        new Start.Lpt(particles, 49, phases, 2, false, Start.Lattice.CENTER),
        Forces.of(2 * particles, Forces.Solver.FFT_7PT).sharpened(),
        new Integrator.BullFrog((int) row[7]),
        Outputs.of(2 * particles, Arrays.stream(row).skip(8).boxed().toArray(Double[]::new)));
  }
}
