package io.pmfleet.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One spectrum of one run, bin by bin. NaN stands for a value that the tables do not hold.
 *
 * @param los the line of sight, or null in real space
 * @param fields one array for each {@link Field}
 */
record Curve(double z, @Nullable String los, int ell, double[][] fields) {

  /** What is known of a bin. */
  enum Field {
    K,
    MODES,
    PK,
    LINEAR,
    TWIN
  }

  /** A curve of which nothing is known yet. */
  static Curve blank(double z, @Nullable String los, int ell, int bins) {
    double[][] fields = new double[Field.values().length][bins];
    for (double[] field : fields) {
      Arrays.fill(field, Double.NaN);
    }
    return new Curve(z, los, ell, fields);
  }

  /** The mean of curves with the same bins, under the first one's name. */
  static Curve mean(List<Curve> curves) {
    return curves.stream().reduce(Curve::plus).orElseThrow().over(curves.size());
  }

  double[] get(Field field) {
    return fields[field.ordinal()];
  }

  int bins() {
    return fields[0].length;
  }

  /** The spectrum over another field, bin by bin. */
  double[] pkOver(Field field) {
    double[] ratio = new double[bins()];
    Arrays.setAll(ratio, bin -> get(Field.PK)[bin] / get(field)[bin]);
    return ratio;
  }

  Curve plus(Curve other) {
    return mapped((field, bin) -> fields[field][bin] + other.fields[field][bin]);
  }

  Curve over(double divisor) {
    return mapped((field, bin) -> fields[field][bin] / divisor);
  }

  private Curve mapped(ToDoubleBiFunction<Integer, Integer> value) {
    Curve result = blank(z, los, ell, bins());
    for (int field = 0; field < fields.length; field++) {
      for (int bin = 0; bin < bins(); bin++) {
        result.fields[field][bin] = value.applyAsDouble(field, bin);
      }
    }
    return result;
  }

  /** The bins with kMin ≤ k ≤ kMax, in h/Mpc. */
  Curve within(double kMin, double kMax) {
    double[] k = get(Field.K);
    int from = (int) IntStream.range(0, k.length).filter(bin -> k[bin] < kMin).count();
    int to = Math.max(from, (int) IntStream.range(0, k.length).filter(b -> k[b] <= kMax).count());
    double[][] kept = new double[fields.length][];
    Arrays.setAll(kept, field -> Arrays.copyOfRange(fields[field], from, to));
    return new Curve(z, los, ell, kept);
  }

  /**
   * Merges each {@code width} neighbouring bins; the last may hold fewer. Weighting by the mode
   * counts gives what the estimator would have measured in the wide bin.
   */
  Curve rebinned(int width) {
    if (width == 1) {
      return this;
    }
    double[] modes = get(Field.MODES);
    Curve wide = blank(z, los, ell, (int) Math.ceil((double) bins() / width));
    for (int merged = 0; merged < wide.bins(); merged++) {
      int from = merged * width;
      int to = from + Math.min(width, bins() - from);
      double total = Arrays.stream(modes, from, to).sum();
      for (int field = 0; field < fields.length; field++) {
        double sum = 0;
        for (int bin = from; bin < to; bin++) {
          sum += modes[bin] * fields[field][bin];
        }
        wide.fields[field][merged] = sum / total;
      }
      wide.get(Field.MODES)[merged] = total;
    }
    return wide;
  }
}
