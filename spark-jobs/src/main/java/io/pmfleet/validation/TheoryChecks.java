package io.pmfleet.validation;

import static io.pmfleet.validation.Trials.forces;
import static io.pmfleet.validation.Trials.spec;
import static io.pmfleet.validation.Trials.start;

import io.pmfleet.kernel.config.Forces.Solver;
import io.pmfleet.kernel.config.Gravity;
import io.pmfleet.kernel.config.Gravity.Mond.Family;
import io.pmfleet.kernel.config.Integrator;
import io.pmfleet.kernel.config.RunSpec;
import java.util.List;
import java.util.Locale;

/** Each theory of gravity against linear theory, and against fits to other codes' simulations. */
record TheoryChecks(Trials trials) {
  private static final RunSpec LINEAR = quick(2000, 64, false);
  private static final RunSpec SMALL =
      NumericalChecks.usual(forces(NumericalChecks.SIDE, Solver.FFT_7PT, 5));

  /** The families in the order of their ν, at alpha = 2 and below g0. */
  private static final List<Family> RISING_NU =
      List.of(Family.DELTA, Family.N, Family.GAMMA, Family.SIMPLE, Family.BETA);

  /** Four bins. Beyond them, cells of 16 Mpc/h cost more than half a percent. */
  private static final double LINEAR_K = 0.014;

  void run() {
    newton();
    huSawicki();
    mu();
    mond();
  }

  private void newton() {
    trials.check(
        "Spectrum against linear theory, k < 0.014",
        pairMean(2000, 64).between(0, LINEAR_K).over(trials.linearPower(LINEAR)).departure(),
        0.01);
    trials.check(
        "Spectrum against HMcode-2020, 0.1 < k < 0.5",
        pairMean(192, 96).between(0.1, 0.5).over(TabulatedCurve.reference("hmcode", 0)).departure(),
        0.05);
  }

  private void huSawicki() {
    TabulatedCurve large =
        trials.boost(LINEAR, new Gravity.HuSawicki(1e-4, 1)).between(0, LINEAR_K);
    trials.check(
        "f(R) boost, fr0 = 1e-4, against linear theory, k < 0.014",
        large.over(TabulatedCurve.reference("linear", 1e-4)).departure(),
        0.005);
    for (String fr0 : new String[] {"1e-5", "1e-6"}) {
      double strength = Double.parseDouble(fr0);
      TabulatedCurve boost = trials.boost(quick(96, 64, false), new Gravity.HuSawicki(strength, 1));
      for (String fit : new String[] {"forge", "winther"}) {
        // The two fits are up to 4% from each other.
        trials.check(
            "f(R) boost, fr0 = " + fr0 + ", against the fit '" + fit + "', k < 1",
            boost.between(0, 1).over(TabulatedCurve.reference(fit, strength)).departure(),
            0.04);
      }
    }
  }

  private void mu() {
    for (double mu0 : new double[] {-0.5, 0.5}) {
      TabulatedCurve boost =
          trials.boost(LINEAR, new Gravity.Mu(mu0, Gravity.Mu.Normalisation.TODAY));
      trials.check(
          "Boost for mu0 = " + mu0 + " against 1, k < 0.014",
          boost.between(0, LINEAR_K).departure(),
          5e-4);
    }
    RunSpec weaker = SMALL.withGravity(new Gravity.Mu(-0.5, Gravity.Mu.Normalisation.TODAY));
    RunSpec stronger = SMALL.withGravity(new Gravity.Mu(0.5, Gravity.Mu.Normalisation.TODAY));
    trials.check(
        "Power of mu0 = -0.5 over Newton, k > 2",
        trials.ratio(weaker, SMALL).between(2, 4).largest(),
        1);
    trials.check(
        "Power of Newton over mu0 = 0.5, k > 2",
        trials.ratio(SMALL, stronger).between(2, 4).largest(),
        1);
  }

  private void mond() {
    TabulatedCurve weaker = trials.power(SMALL);
    String weakerName = "Newton";
    for (Family family : RISING_NU) {
      TabulatedCurve power = trials.power(SMALL.withGravity(new Gravity.Mond(family, 2, 1e-10, 1)));
      String name = family.name().toLowerCase(Locale.ROOT);
      trials.check(
          "MOND, alpha = 2: power of " + weakerName + " over " + name + ", first bin",
          weaker.between(0, 0.3).over(power).largest(),
          1);
      weaker = power;
      weakerName = name;
    }
    trials.check(
        "MOND's boost for g0 = 1e-18 against 1",
        trials.boost(SMALL, new Gravity.Mond(Family.SIMPLE, 1, 1e-18, 1)).departure(),
        1e-4);
  }

  private TabulatedCurve pairMean(double box, int particles) {
    TabulatedCurve first = trials.power(quick(box, particles, false));
    double[] mean = trials.power(quick(box, particles, true)).values();
    for (int i = 0; i < mean.length; i++) {
      mean[i] = (mean[i] + first.values()[i]) / 2;
    }
    return new TabulatedCurve(first.k(), mean);
  }

  private static RunSpec quick(double box, int particles, boolean paired) {
    return spec(box, start(particles, 2, 49, paired), forces(2 * particles, Solver.FFT_7PT, 5))
        .withIntegrator(new Integrator.BullFrog(30));
  }
}
