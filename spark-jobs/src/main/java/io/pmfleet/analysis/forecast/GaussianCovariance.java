package io.pmfleet.analysis.forecast;

import io.pmfleet.analysis.Curve;
import io.pmfleet.analysis.Curve.Field;
import io.pmfleet.analysis.DataVector;
import io.pmfleet.analysis.Groups;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.analysis.polynomials.PolynomialsUtils;

/**
 * The covariance that a Gaussian field would give. In real space it is pk²/n_modes. For multipoles
 * it is (2ℓ + 1)(2ℓ′ + 1) ⟨P(k, μ)² L_ℓ L_ℓ′⟩/n_modes (Grieb et al., 2016), over continuous μ.
 * Redshifts count as separate volumes.
 */
final class GaussianCovariance {
  private GaussianCovariance() {}

  /** Nothing for other statistics, boosts and means over lines of sight: they have no such form. */
  static Optional<double[][]> of(DataVector vector, List<Curve> meanRun) {
    if (!vector.isSpectrum() || vector.boost() || vector.axes().size() > 1) {
      return Optional.empty();
    }
    int size = vector.points(meanRun).size();
    List<Integer> ells = vector.ells();
    double[][] covariance = new double[size][size];
    int start = 0;
    for (List<Curve> multipoles : Groups.of(meanRun, Curve::z).values()) {
      double[] modes = multipoles.get(0).get(Field.WEIGHT);
      double[] merged = multipoles.get(0).rebinned(vector.rebin()).get(Field.WEIGHT);
      int width = merged.length;
      for (int bin = 0; bin < modes.length; bin++) {
        PolynomialFunction power = power(multipoles, bin);
        int point = bin / vector.rebin();
        double weight = modes[bin] / (merged[point] * merged[point]);
        for (int a = 0; a < ells.size(); a++) {
          for (int b = 0; b < ells.size(); b++) {
            covariance[start + a * width + point][start + b * width + point] +=
                weight * meanOverMu(power, ells.get(a), ells.get(b));
          }
        }
      }
      start += ells.size() * width;
    }
    return Optional.of(covariance);
  }

  /** P(k, μ) in one bin, as a polynomial in μ. */
  private static PolynomialFunction power(List<Curve> multipoles, int bin) {
    return multipoles.stream()
        .map(c -> legendre(c.ell(), c.get(Field.VALUE)[bin]))
        .reduce(PolynomialFunction::add)
        .orElseThrow();
  }

  private static double meanOverMu(PolynomialFunction power, int ellA, int ellB) {
    double[] coefficients =
        power
            .multiply(power)
            .multiply(legendre(ellA, 2 * ellA + 1))
            .multiply(legendre(ellB, 2 * ellB + 1))
            .getCoefficients();
    double mean = 0;
    for (int degree = 0; degree < coefficients.length; degree += 2) {
      mean += coefficients[degree] / (degree + 1);
    }
    return mean;
  }

  private static PolynomialFunction legendre(int ell, double factor) {
    return PolynomialsUtils.createLegendrePolynomial(ell)
        .multiply(new PolynomialFunction(new double[] {factor}));
  }
}
