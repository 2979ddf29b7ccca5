package io.pmfleet.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The scale and ticks of one side of a chart.
 *
 * @param title the quantity, with its unit
 */
record ChartAxis(String title, boolean log, double low, double high) {
  static final String K = "k [h/Mpc]";

  private static final double MARGIN = 0.04;
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

  /** A mark on the axis; a minor one has an empty label. */
  record Tick(double value, String label) {}

  /** The axis that shows all those of the values that its scale can. */
  static ChartAxis around(String title, boolean log, DoubleStream values) {
    DoubleSummaryStatistics range =
        values.map(v -> log ? Math.log10(v) : v).filter(Double::isFinite).summaryStatistics();
    double low = range.getCount() == 0 ? 0 : range.getMin();
    double high = range.getCount() == 0 ? 1 : range.getMax();
    double size = Math.max(Math.abs(low), Math.abs(high));
    double margin =
        high - low > 1e-6 * size ? MARGIN * (high - low) : log || size == 0 ? 0.5 : 0.1 * size;
    return log
        ? new ChartAxis(title, true, Math.pow(10, low - margin), Math.pow(10, high + margin))
        : new ChartAxis(title, false, low - margin, high + margin);
  }

  /** Logarithmic if the values are positive and span more than a factor of 5. */
  static ChartAxis suiting(String title, double... values) {
    DoubleSummaryStatistics range =
        DoubleStream.of(values).filter(Double::isFinite).summaryStatistics();
    boolean log = range.getMin() > 0 && range.getMax() > 5 * range.getMin();
    return around(title, log, DoubleStream.of(values));
  }

  /** From 0 at the low end to 1 at the high end; not finite where the scale cannot show it. */
  double position(double value) {
    return log ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low);
  }

  /** The inverse of {@link #position}. */
  double valueAt(double position) {
    return log ? low * Math.pow(high / low, position) : low + position * (high - low);
  }

  /** Round values, with up to about {@code labels} labels. */
  List<Tick> ticks(int labels) {
    return log && high > 5 * low ? logTicks(labels) : linearTicks(labels);
  }

  private List<Tick> linearTicks(int labels) {
    double least = (high - low) / labels;
    int exponent = (int) Math.floor(Math.log10(least));
    double mantissa = least / Math.pow(10, exponent);
    BigDecimal step =
        BigDecimal.valueOf(mantissa <= 1 ? 1 : mantissa <= 2 ? 2 : mantissa <= 5 ? 5 : 10)
            .scaleByPowerOfTen(exponent);
    List<Tick> ticks = new ArrayList<>();
    for (long n = (long) Math.ceil(low / step.doubleValue()); ; n++) {
      BigDecimal value = step.multiply(BigDecimal.valueOf(n));
      if (value.doubleValue() > high) {
        return ticks;
      }
      ticks.add(new Tick(value.doubleValue(), label(value)));
    }
  }

  private List<Tick> logTicks(int labels) {
    double decades = Math.log10(high / low);
    int stride = (int) Math.ceil(decades / labels);
    List<Tick> ticks = new ArrayList<>();
    for (int exponent = (int) Math.floor(Math.log10(low));
        exponent <= Math.log10(high);
        exponent++) {
      for (int digit = 1; digit <= (decades < 7 ? 9 : 1); digit++) {
        BigDecimal value = BigDecimal.valueOf(digit).scaleByPowerOfTen(exponent);
        boolean labelled =
            digit == 1 ? exponent % stride == 0 : digitsToLabel(decades, labels).contains(digit);
        if (value.doubleValue() >= low && value.doubleValue() <= high) {
          ticks.add(new Tick(value.doubleValue(), labelled ? label(value) : ""));
        }
      }
    }
    return ticks;
  }

  /** Between two powers of ten, as many as there is room for. */
  private static List<Integer> digitsToLabel(double decades, int labels) {
    if (3 * decades < labels) {
      return decades < 1.2 ? List.of(2, 3, 5) : List.of(2, 5);
    }
    return 2 * decades < labels - 1 ? List.of(3) : List.of();
  }

  private String label(BigDecimal value) {
    BigDecimal exact = value.stripTrailingZeros();
    double largest = Math.max(Math.abs(low), Math.abs(high));
    if (exact.signum() == 0 || (largest < 1e5 && (log ? low : largest) > 1e-3)) {
      return exact.toPlainString().replace('-', '−');
    }
    int exponent = exact.precision() - exact.scale() - 1;
    String mantissa = exact.scaleByPowerOfTen(-exponent).toPlainString().replace('-', '−');
    var power = new StringBuilder(exponent < 0 ? "10⁻" : "10");
    Integer.toString(Math.abs(exponent))
        .chars()
        .forEach(digit -> power.append(SUPERSCRIPTS.charAt(digit - '0')));
    return mantissa.equals("1") ? power.toString() : mantissa + "×" + power;
  }
}
