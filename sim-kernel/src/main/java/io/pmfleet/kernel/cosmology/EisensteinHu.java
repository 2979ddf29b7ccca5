package io.pmfleet.kernel.cosmology;

import static java.lang.Math.E;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import io.pmfleet.kernel.config.Cosmology;

/**
 * The matter transfer function of Eisenstein and Hu (1998, ApJ 496, 605), whose equations the
 * comments number. It assumes three neutrino species. Its own scales are in Mpc and 1/Mpc.
 */
final class EisensteinHu {
  /** The wavenumbers between which it is used, in h/Mpc. */
  static final double K_MIN = 1e-6;

  static final double K_MAX = 1e4;

  private final double h;
  private final double baryonShare;
  private final double kEquality;
  private final double soundHorizon;
  private final double kSilk;
  private final double alphaC;
  private final double betaC;
  private final double alphaB;
  private final double betaB;
  private final double betaNode;

  EisensteinHu(Cosmology cosmology) {
    h = cosmology.h();
    double matter = cosmology.omegaM() * h * h;
    double baryons = cosmology.omegaB() * h * h;
    // A run that leaves radiation out of its background still starts from a real universe.
    double tCmb = cosmology.tCmb() > 0 ? cosmology.tCmb() : Cosmology.PAPER.tCmb();
    double theta2 = pow(tCmb / 2.7, 2);
    double share = baryons / matter;
    baryonShare = share;

    // (2) to (7)
    double zEquality = 2.5e4 * matter / (theta2 * theta2);
    kEquality = 7.46e-2 * matter / theta2;
    double b1 = 0.313 * pow(matter, -0.419) * (1 + 0.607 * pow(matter, 0.674));
    double b2 = 0.238 * pow(matter, 0.223);
    double zDrag =
        1291 * pow(matter, 0.251) / (1 + 0.659 * pow(matter, 0.828)) * (1 + b1 * pow(baryons, b2));
    double loading = 31.5e3 * baryons / (theta2 * theta2);
    double rDrag = loading / (1 + zDrag);
    double rEquality = loading / zEquality;
    soundHorizon =
        2
            / (3 * kEquality)
            * sqrt(6 / rEquality)
            * log((sqrt(1 + rDrag) + sqrt(rDrag + rEquality)) / (1 + sqrt(rEquality)));
    kSilk = 1.6 * pow(baryons, 0.52) * pow(matter, 0.73) * (1 + pow(10.4 * matter, -0.95));

    // (11) and (12)
    double a1 = pow(46.9 * matter, 0.670) * (1 + pow(32.1 * matter, -0.532));
    double a2 = pow(12.0 * matter, 0.424) * (1 + pow(45.0 * matter, -0.582));
    alphaC = pow(a1, -share) * pow(a2, -share * share * share);
    double c1 = 0.944 / (1 + pow(458 * matter, -0.708));
    double c2 = pow(0.395 * matter, -0.0266);
    betaC = 1 / (1 + c1 * (pow(1 - share, c2) - 1));

    // (14), (15), (23) and (24)
    double y = zEquality / (1 + zDrag);
    double root = sqrt(1 + y);
    double g = y * (-6 * root + (2 + 3 * y) * log((root + 1) / (root - 1)));
    alphaB = 2.07 * kEquality * soundHorizon * pow(1 + rDrag, -0.75) * g;
    betaB = 0.5 + share + (3 - 2 * share) * sqrt(pow(17.2 * matter, 2) + 1);
    betaNode = 8.41 * pow(matter, 0.435);
  }

  /** T(k), which tends to 1 on large scales. */
  double at(double kInH) {
    // (16) to (22)
    double k = kInH * h;
    double ks = k * soundHorizon;
    double f = 1 / (1 + pow(ks / 5.4, 4));
    double cold = f * pressureless(k, 1, betaC) + (1 - f) * pressureless(k, alphaC, betaC);
    double phase = ks / Math.cbrt(1 + pow(betaNode / ks, 3));
    double envelope =
        pressureless(k, 1, 1) / (1 + pow(ks / 5.2, 2))
            + alphaB / (1 + pow(betaB / ks, 3)) * exp(-pow(k / kSilk, 1.4));
    return baryonShare * envelope * Math.sin(phase) / phase + (1 - baryonShare) * cold;
  }

  private double pressureless(double k, double alpha, double beta) {
    double q = k / (13.41 * kEquality);
    double logarithm = log(E + 1.8 * beta * q);
    double c = 14.2 / alpha + 386 / (1 + 69.9 * pow(q, 1.08));
    return logarithm / (logarithm + c * q * q);
  }
}
