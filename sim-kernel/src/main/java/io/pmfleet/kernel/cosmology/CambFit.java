package io.pmfleet.kernel.cosmology;

import io.pmfleet.kernel.config.Constraints.Part;
import io.pmfleet.kernel.config.Cosmology;
import io.pmfleet.kernel.state.FittedCoefficients;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;

/**
 * The built-in transfer function: a fit to CAMB (Lewis, Challinor and Lasenby, 2000), made by
 * fit/fit_transfer.py. At each ks, where s is the sound horizon, T over a rough formula is a
 * Chebyshev series in ln(Ωb h²) and ln(Ωb/Ωm).
 */
final class CambFit {
  /** The wavenumbers between which it holds, in h/Mpc. */
  static final double K_MIN = 1e-4;

  static final double K_MAX = 50;

  private static final int DEGREE = 8;

  /** With a larger w, dark energy would count at recombination, where the fit has none. */
  private static final double MAX_W = -0.3;

  /** Each row is ks, then the coefficients in millionths. */
  private static final double[][] ROWS = FittedCoefficients.read(CambFit.class, "camb-fit.txt");

  private final UnivariateFunction correction;
  private final double soundHorizon;
  private final double turnover;
  private final DoubleUnaryOperator darkEnergy;

  CambFit(Cosmology cosmology) {
    Map<Part, String> outside = outsideRange(cosmology);
    if (!outside.isEmpty()) {
      throw new IllegalArgumentException(
          "the builtin linear spectrum covers only "
              + String.join(", ", outside.values())
              + ": set linear_pk to the path of a table from CAMB or CLASS");
    }
    // The fit holds radiation fixed. A little more of it acts as less of everything else.
    double dilution =
        cosmology.tCmb() == 0 ? 1 : radiationDensity(Cosmology.PAPER) / radiationDensity(cosmology);
    double h = cosmology.h() * Math.sqrt(dilution);
    double matter = cosmology.omegaM() * h * h;
    double baryons = cosmology.omegaB() * h * h;
    soundHorizon = h * 44.5 * Math.log(9.83 / matter) / Math.sqrt(1 + 10 * Math.pow(baryons, 0.75));
    turnover = matter / h;

    double[] byBaryons = chebyshev(baryons, 0.0075, 0.0567);
    double[] byShare = chebyshev(baryons / matter, 0.06, 0.7);
    double[] lnKs = new double[ROWS.length];
    double[] values = new double[ROWS.length];
    for (int row = 0; row < ROWS.length; row++) {
      lnKs[row] = Math.log(ROWS[row][0]);
      int column = 1;
      for (int i = 0; i <= DEGREE; i++) {
        for (int j = 0; i + j <= DEGREE; j++) {
          values[row] += 1e-6 * ROWS[row][column++] * byBaryons[i] * byShare[j];
        }
      }
    }
    correction = new SplineInterpolator().interpolate(lnKs, values);
    darkEnergy = DarkEnergyClustering.of(cosmology);
  }

  /** T(k) at k in h/Mpc. Under a cosmological constant it tends to 1 on large scales. */
  double at(double k) {
    double q = k / turnover;
    double rough = 1 / (1 + 14.2 * q * q / Math.log(Math.E + 1.8 * q));
    return rough * correction.value(Math.log(k * soundHorizon)) * darkEnergy.applyAsDouble(k);
  }

  private static double radiationDensity(Cosmology cosmology) {
    return new Background(cosmology).equality() * cosmology.omegaM() * Math.pow(cosmology.h(), 2);
  }

  private static double[] chebyshev(double value, double low, double high) {
    double[] terms = new double[DEGREE + 1];
    terms[0] = 1;
    terms[1] = 2 * Math.log(value / low) / Math.log(high / low) - 1;
    for (int i = 2; i <= DEGREE; i++) {
      terms[i] = 2 * terms[1] * terms[i - 1] - terms[i - 2];
    }
    return terms;
  }

  static Map<Part, String> outsideRange(Cosmology cosmology) {
    Map<Part, String> faults = new LinkedHashMap<>();
    within(Part.OMEGA_M, cosmology.omegaM(), 0.1, 0.5, faults);
    within(Part.OMEGA_B, cosmology.omegaB(), 0.03, 0.07, faults);
    within(Part.H, cosmology.h(), 0.5, 0.9, faults);
    within(Part.N_S, cosmology.nS(), 0.8, 1.2, faults);
    if (cosmology.tCmb() > 0) {
      within(Part.T_CMB, cosmology.tCmb(), 2.72, 2.73, faults);
      within(Part.N_EFF, cosmology.nEff(), 3.0, 3.1, faults);
    }
    if (cosmology.w0() > MAX_W) {
      faults.put(Part.W0, Part.W0 + " up to " + MAX_W);
    } else if (cosmology.w0() + cosmology.wa() > MAX_W + 1e-12) {
      faults.put(Part.WA, Part.W0 + " + " + Part.WA + " up to " + MAX_W);
    }
    return faults;
  }

  private static void within(
      Part part, double value, double low, double high, Map<Part, String> faults) {
    // A design's end node may pass its bound by a rounding.
    if (value < low * (1 - 1e-12) || value > high * (1 + 1e-12)) {
      faults.put(part, part + " from " + low + " to " + high);
    }
  }
}
