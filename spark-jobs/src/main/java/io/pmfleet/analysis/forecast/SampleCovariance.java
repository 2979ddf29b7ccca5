package io.pmfleet.analysis.forecast;

import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;

/**
 * A covariance estimated from independent runs, with the corrections that its noise calls for.
 *
 * @param matrix with the divisor n − 1
 * @param runs n
 */
record SampleCovariance(double[][] matrix, long runs) {

  /** The corrections need n &gt; d + 4. */
  static int fewestRuns(int points) {
    return points + 5;
  }

  /** (n − d − 2)/(n − 1), which makes the inverse unbiased (Hartlap et al., 2007). */
  double hartlap() {
    return (runs - matrix.length - 2.0) / (runs - 1);
  }

  /** The unbiased precision matrix, or nothing if the covariance is singular. */
  Optional<double[][]> precision() {
    Optional<double[][]> inverse = Matrices.inverse(matrix);
    for (double[] row : inverse.orElse(new double[0][])) {
      MathArrays.scaleInPlace(hartlap(), row);
    }
    return inverse;
  }

  /** m1, by which the covariance of fitted parameters grows (Percival et al., 2014). */
  double percival(int fitted) {
    double spare = runs - matrix.length;
    double a = 2 / ((spare - 1) * (spare - 4));
    double b = (spare - 2) / ((spare - 1) * (spare - 4));
    return (1 + b * (matrix.length - fitted)) / (1 + a + b * (fitted + 1));
  }
}
