package io.pmfleet.analysis;

import java.util.Arrays;

/** The running mean and scatter of vectors, by Welford's update, which does not cancel. */
public final class Moments {

  private final double[] mean;

  /** Sums of products of deviations. Row i holds the columns i, i − 1, …, or column i alone. */
  private final double[][] scatter;

  private long count;

  private Moments(int length, boolean pairs) {
    mean = new double[length];
    scatter = new double[length][];
    Arrays.setAll(scatter, i -> new double[pairs ? i + 1 : 1]);
  }

  /** Keeps the variances alone. */
  public static Moments ofEach(int length) {
    return new Moments(length, false);
  }

  /** Keeps the whole covariance. */
  public static Moments ofPairs(int length) {
    return new Moments(length, true);
  }

  public void add(double[] values) {
    double share = 1.0 / (count + 1);
    double[] deviation = new double[mean.length];
    for (int i = 0; i < mean.length; i++) {
      deviation[i] = values[i] - mean[i];
      mean[i] += share * deviation[i];
      double weighted = count * share * deviation[i];
      double[] row = scatter[i];
      for (int back = 0; back < row.length; back++) {
        row[back] += weighted * deviation[i - back];
      }
    }
    count++;
  }

  public long count() {
    return count;
  }

  public double[] mean() {
    return mean.clone();
  }

  /** The standard error of each mean; NaN from a single sample. */
  public double[] standardError() {
    double[] error = new double[mean.length];
    Arrays.setAll(error, i -> Math.sqrt(scatter[i][0] / (count - 1) / count));
    return error;
  }

  /** The sample covariance, with the divisor n − 1. Needs {@link #ofPairs}. */
  public double[][] covariance() {
    double[][] covariance = new double[mean.length][mean.length];
    for (int i = 0; i < mean.length; i++) {
      for (int j = 0; j <= i; j++) {
        covariance[i][j] = scatter[i][i - j] / (count - 1);
        covariance[j][i] = covariance[i][j];
      }
    }
    return covariance;
  }
}
