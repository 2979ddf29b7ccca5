package io.pmfleet.run;

import io.pmfleet.kernel.config.Amplitude;
import io.pmfleet.kernel.config.Cosmology;
import io.pmfleet.kernel.config.Integrator;
import io.pmfleet.kernel.config.LinearPower;
import io.pmfleet.kernel.config.RunSpec;
import io.pmfleet.kernel.cosmology.Growth;
import io.pmfleet.kernel.cosmology.LinearSpectrum;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * How far a run's particles move, by linear theory: the rms along one axis, over the box's side.
 *
 * @param start their displacement from the lattice at the start
 * @param rate its derivative by ln a then
 * @param first the displacement at the first output
 * @param last the same at the last
 */
record Travel(RunSpec spec, double start, double rate, double first, double last) {
  /** The spacing of 32-bit positions in the upper half of the box. Half of it rounds to nothing. */
  static final double LAST_BIT = 0x1p-24;

  /** The largest of all particles' components over their rms, at the least. */
  private static final double PEAK = 3;

  private static final LinearSpectrum TYPICAL =
      LinearSpectrum.of(
          Cosmology.PAPER.withLinearPower(new LinearPower.EisensteinHu(new Amplitude.Sigma8(1))));

  /** Takes milliseconds. */
  static Travel of(RunSpec spec) {
    Growth growth = Growth.of(spec.cosmology(), spec.gravity());
    return of(spec, today(spec, LinearSpectrum.of(spec.cosmology())), growth::d1, growth::d1Prime);
  }

  private static Travel of(
      RunSpec spec, double today, DoubleUnaryOperator d1, DoubleUnaryOperator d1Prime) {
    List<Double> outputs = spec.outputs().redshifts();
    double a = 1 / (1 + spec.start().redshift());
    return new Travel(
        spec,
        today * d1.applyAsDouble(a),
        today * d1Prime.applyAsDouble(a),
        today * d1.applyAsDouble(1 / (1 + outputs.get(0))),
        today * d1.applyAsDouble(1 / (1 + outputs.get(outputs.size() - 1))));
  }

  /** For a typical spectrum of this σ8, growing as a. Takes microseconds. */
  static Travel roughly(RunSpec spec, double sigma8) {
    return of(spec, sigma8 * today(spec, TYPICAL), a -> a, a -> a);
  }

  /** ∫P dk/(6π²), between the spheres that are as large as the cubes of 1 and Np − 1 modes. */
  private static double today(RunSpec spec, LinearSpectrum spectrum) {
    int slices = 16;
    double least = Math.cbrt(0.75 / Math.PI) * 2 * Math.PI / spec.box();
    double step = Math.log(Math.max(2, Math.cbrt((double) spec.start().count()) - 1)) / slices;
    double sum = 0;
    for (int i = 0; i < slices; i++) {
      double k = least * Math.exp((i + 0.5) * step);
      sum += step * k * spectrum.at(Math.max(spectrum.kMin(), Math.min(spectrum.kMax(), k)));
    }
    return Math.sqrt(sum / 6) / Math.PI / spec.box();
  }

  /** The move in the first step, which is the shortest; infinite if the run takes no step. */
  double firstDrift() {
    if (last == start) {
      return Double.POSITIVE_INFINITY;
    }
    return spec.integrator() instanceof Integrator.Adaptive limits
        ? Math.min(rate * limits.maxDa(), driftByCourant())
        : (last - start) / ((Integrator.Stepped) spec.integrator()).steps();
  }

  /** The first move that the limits on the speed and the acceleration allow. */
  double driftByCourant() {
    double cell = 1.0 / spec.forces().mesh();
    return courant() * Math.min(cell / PEAK, rate * Math.sqrt(cell / (1.5 * PEAK * start)));
  }

  /** The steps that those limits would ask for a typical particle. The fastest asks for more. */
  double stepsByCourant() {
    // Where structure is non-linear, particles stop well short of linear theory's distance.
    double cells = Math.min(1, 0.1 / last) * spec.forces().mesh();
    double pull = 1.5 * spec.cosmology().omegaM() * cells;
    double falling = 2 * (Math.sqrt(pull * last) - Math.sqrt(pull * start));
    return Math.max((last - start) * cells, falling) / courant();
  }

  private double courant() {
    return spec.integrator() instanceof Integrator.Adaptive limits
        ? limits.courant()
        : Double.POSITIVE_INFINITY;
  }
}
