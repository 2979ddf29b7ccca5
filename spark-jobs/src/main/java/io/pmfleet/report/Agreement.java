package io.pmfleet.report;

import io.pmfleet.analysis.Curve.Field;
import io.pmfleet.analysis.NodeMean;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;

/**
 * One resolution's curve over a finer one's, at those of its k that both cover.
 *
 * @param noise the ratio's standard error: zero where the two share their random fields
 */
record Agreement(double[] k, double[] ratio, double[] noise) {

  /** Spectra. Unless the two share their fields, a Gaussian field's scatter is allowed for. */
  static Agreement ofSpectra(NodeMean coarse, NodeMean fine, boolean sameFields) {
    // Over linear theory a spectrum is smooth enough to interpolate between another box's bins.
    boolean linear = Double.isFinite(coarse.linearRatio().mean()[0] + fine.linearRatio().mean()[0]);
    return of(
        coarse,
        fine,
        mean -> (linear ? mean.linearRatio() : mean.value()).mean(),
        mean ->
            DoubleStream.of(mean.curve().get(Field.WEIGHT))
                .map(n -> sameFields ? 0 : 1 / (n * mean.seeds()))
                .toArray());
  }

  /** Boosts, whose scatter mostly cancels between a run and its twin. */
  static Agreement ofBoosts(NodeMean coarse, NodeMean fine) {
    return of(coarse, fine, mean -> mean.boost().mean(), mean -> new double[mean.x().length]);
  }

  private static Agreement of(
      NodeMean coarse,
      NodeMean fine,
      Function<NodeMean, double[]> values,
      Function<NodeMean, double[]> relativeVariance) {
    double[] fineK = fine.x();
    int[] shared =
        IntStream.range(0, fineK.length < 2 ? 0 : coarse.x().length)
            .filter(i -> coarse.x()[i] > fineK[0] * (1 - 1e-9))
            .filter(i -> coarse.x()[i] < fineK[fineK.length - 1] * (1 + 1e-9))
            .toArray();
    double[] k = IntStream.of(shared).mapToDouble(i -> coarse.x()[i]).toArray();
    double[] ratio = interpolate(fineK, values.apply(fine), k);
    double[] noise = interpolate(fineK, relativeVariance.apply(fine), k);
    double[] value = values.apply(coarse);
    double[] variance = relativeVariance.apply(coarse);
    Arrays.setAll(ratio, i -> value[shared[i]] / ratio[i]);
    Arrays.setAll(noise, i -> Math.sqrt(variance[shared[i]] + noise[i]));
    return new Agreement(k, ratio, noise);
  }

  /** How many bins, from the first on, agree to the tolerance plus three standard errors. */
  int bins(double tolerance) {
    return (int)
        IntStream.range(0, k.length)
            .takeWhile(i -> Math.abs(ratio[i] - 1) <= tolerance + 3 * noise[i])
            .count();
  }

  boolean isKnown() {
    return k.length > 0 && Double.isFinite(ratio[0]);
  }

  private static double[] interpolate(double[] xs, double[] ys, double[] at) {
    if (at.length == 0) {
      return new double[0];
    }
    var line = new LinearInterpolator().interpolate(xs, ys);
    return DoubleStream.of(at)
        .map(x -> line.value(Math.max(xs[0], Math.min(xs[xs.length - 1], x))))
        .toArray();
  }
}
