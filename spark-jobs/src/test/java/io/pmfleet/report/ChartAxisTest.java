package io.pmfleet.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ChartAxisTest {
  @Property(tries = 500, seed = "1")
  void showsItsValuesUnderAFewDistinctLabels(
      @ForAll @IntRange(min = -12, max = 12) int exponent,
      @ForAll @DoubleRange(min = -10, max = 10) double first,
      @ForAll @DoubleRange(min = -9, max = 9) double spread) {
    double low = first * Math.pow(10, exponent);
    double high = low * (1 + Math.pow(10, spread));
    ChartAxis axis = ChartAxis.suiting("x", low, high, Double.NaN);
    assertThat(axis.position(low)).isStrictlyBetween(0.0, 1.0);
    assertThat(axis.position(high)).isStrictlyBetween(0.0, 1.0);
    assertThat(labels(axis)).hasSizeBetween(2, 8).doesNotHaveDuplicates();
  }

  @Test
  void writesNumbersAsAPaperWould() {
    assertThat(labels(ChartAxis.suiting("fr0", 1e-7, 1e-4)))
        .containsExactly("10⁻⁷", "10⁻⁶", "10⁻⁵", "10⁻⁴");
    assertThat(labels(ChartAxis.suiting("ratio", 0.2, 50)))
        .containsExactly("0.3", "1", "3", "10", "30");
    assertThat(labels(ChartAxis.suiting("w0", -1.2, -0.8)))
        .containsExactly("−1.2", "−1.1", "−1", "−0.9", "−0.8");
  }

  private static List<String> labels(ChartAxis axis) {
    return axis.ticks(7).stream()
        .map(ChartAxis.Tick::label)
        .filter(label -> !label.isEmpty())
        .toList();
  }
}
