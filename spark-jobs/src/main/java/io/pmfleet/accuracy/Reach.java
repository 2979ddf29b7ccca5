package io.pmfleet.accuracy;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** What the table of trusted k answers for a run at a redshift. */
sealed interface Reach {
  /** The errors for which it has a wavenumber, in percent. */
  List<Integer> PERCENTS = List.of(1, 2, 5);

  /**
   * @param k for each of {@link #PERCENTS}, the wavenumber up to which the error is no larger
   * @param oneCosmology whether it was measured for the run's cosmology alone, and not for a range
   */
  record Measured(List<Double> k, boolean oneCosmology) implements Reach {
    double within(int percent) {
      return k.get(PERCENTS.indexOf(percent));
    }

    Measured map(DoubleUnaryOperator change) {
      return new Measured(k.stream().map(change::applyAsDouble).toList(), oneCosmology);
    }

    Measured worse(Measured other) {
      return new Measured(
          IntStream.range(0, k.size()).mapToObj(i -> Math.min(k.get(i), other.k.get(i))).toList(),
          oneCosmology || other.oneCosmology);
    }
  }

  /**
   * @param setting the name of what lies outside the table
   * @param reason that with its value, and what the table has instead
   */
  record Unmeasured(String setting, String reason) implements Reach {}

  /** What holds for both. */
  static Reach worse(Reach one, Reach other) {
    if (one instanceof Measured first) {
      return other instanceof Measured second ? first.worse(second) : other;
    }
    return one;
  }
}
