package io.pmfleet.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * Joins the spectra of a box and of its halvings on one k axis (McDonald, 2003; Borde et al.,
 * 2014). Every curve here is a logarithm, and the splice is linear in them. So it is as smooth in
 * the parameters as the runs are, and the splice of boosts is the ratio of the spliced spectra.
 */
final class Splice {
  /** k times the coarse cell, above which the finer box alone gives the shape. */
  private static final double JOIN = 1.7;

  /** Of the Gaussian window in ln k over which a parabola smooths a small box's bins. */
  private static final double WIDTH = 0.2;

  /** Keeps the fit defined with fewer than three bins. */
  private static final double RIDGE = 1e-9;

  /** The least error, and the shares of a correction and of a boost that count as errors. */
  private static final double FLOOR = 0.001;

  private static final double OF_CORRECTION = 0.3;
  private static final double OF_BOOST = 0.05;

  /** A margin: at one k times the cell, a smaller cell loses more. */
  private static final double OF_FORESEEN = 1.5;

  /** One level's two runs. They share their first bins, and the coarse one has half as many. */
  record Level(double[] fine, double[] coarse) {}

  private record Bin(int level, int index) {}

  private final List<double[]> wavenumbers;
  private final double cell;
  private final List<Bin> bins = new ArrayList<>();
  private final double[] k;

  /**
   * Lays out the axis: each box's bins, up to where the next takes over.
   *
   * @param wavenumbers of the first box, and then of each level's fine run, in h/Mpc
   * @param cell of the first box, in Mpc/h
   */
  Splice(List<double[]> wavenumbers, double cell) {
    this.wavenumbers = wavenumbers;
    this.cell = cell;
    for (int level = 0; level < wavenumbers.size(); level++) {
      double[] own = wavenumbers.get(level);
      for (int bin = 0; bin < own.length; bin++) {
        if (own[bin] > join(level) && own[bin] <= join(level + 1)) {
          bins.add(new Bin(level, bin));
        }
      }
    }
    k = gather(wavenumbers);
  }

  /** A column of each box's bins, on the long axis. */
  double[] gather(List<double[]> columns) {
    return bins.stream().mapToDouble(bin -> columns.get(bin.level)[bin.index]).toArray();
  }

  /** The first box's part: its own bins up to the first join, and its value there beyond. */
  double[] carried(double[] first) {
    double last = smooth(0, first, join(1));
    return each(i -> bins.get(i).level == 0 ? first[bins.get(i).index] : last);
  }

  /** What the companions add to {@link #carried}. */
  double[] gain(List<Level> levels) {
    return each(
        i ->
            IntStream.rangeClosed(1, levels.size())
                .mapToDouble(j -> gain(j, levels.get(j - 1), Math.min(k[i], join(j + 1))))
                .sum());
  }

  private double gain(int level, Level runs, double at) {
    double join = join(level);
    return at <= join
        ? correction(level, runs, at)
        : correction(level, runs, join)
            + smooth(level, runs.fine, at)
            - smooth(level, runs.fine, join);
  }

  /**
   * The fine run over the coarse one. Below the box's first bin it falls as k², as a mesh's does.
   */
  double correction(int level, Level runs, double at) {
    double[] ratio =
        IntStream.range(0, runs.coarse.length)
            .mapToDouble(bin -> runs.fine[bin] - runs.coarse[bin])
            .toArray();
    return smooth(level, ratio, at) * Math.pow(Math.min(1, at / wavenumbers.get(level)[0]), 2);
  }

  /**
   * The relative error that is left: the last cell's own, and the splice's. The shares were set on
   * small runs against direct ones, so that nine bins in ten are covered.
   *
   * @param scatter the standard error of {@link #gain} over the seeds; NaN from one seed
   * @param isBoost whether the curves are boosts, a share of which is in doubt too
   */
  double[] error(double[] first, List<Level> levels, double[] scatter, boolean isBoost) {
    double[] spliced = MathArrays.ebeAdd(carried(first), gain(levels));
    double[] variance =
        each(
            i ->
                square(FLOOR)
                    + square(OF_FORESEEN * ofLastCell(levels, k[i]))
                    + (Double.isNaN(scatter[i]) ? 0 : square(2 * scatter[i]))
                    + (isBoost ? square(OF_BOOST * spliced[i] * Math.min(1, k[i] / join(1))) : 0));
    for (int level = 1; level <= levels.size(); level++) {
      Level runs = levels.get(level - 1);
      double mismatch =
          mismatch(level, level == 1 ? first : levels.get(level - 2).fine, runs.coarse);
      double largest = 0;
      for (int i = 0; i < k.length; i++) {
        largest = Math.max(largest, Math.abs(correction(level, runs, Math.min(k[i], join(level)))));
        variance[i] += square(OF_CORRECTION * largest) + square(2 * mismatch * k[i] / join(level));
      }
    }
    return each(i -> Math.sqrt(variance[i]));
  }

  /** What three more levels would correct, if each did at k what the one before did at k/2. */
  private double ofLastCell(List<Level> levels, double at) {
    int last = levels.size();
    return IntStream.rangeClosed(1, 3)
        .mapToDouble(
            more -> Math.abs(correction(last, levels.get(last - 1), Math.scalb(at, -more))))
        .sum();
  }

  /** How far two boxes with the same cell differ in shape, from a quarter of the join up to it. */
  private double mismatch(int level, double[] larger, double[] coarse) {
    double[] ratios =
        IntStream.rangeClosed(2, 8)
            .mapToDouble(eighths -> join(level) * eighths / 8)
            .map(at -> smooth(level - 1, larger, at) - smooth(level, coarse, at))
            .toArray();
    return Math.sqrt(StatUtils.variance(ratios));
  }

  private static double square(double value) {
    return value * value;
  }

  /** Where a level takes over, in h/Mpc. */
  double join(int level) {
    if (level == 0) {
      return 0;
    }
    return level == wavenumbers.size()
        ? Double.POSITIVE_INFINITY
        : Math.scalb(JOIN / cell, level - 1);
  }

  private double[] each(IntToDoubleFunction point) {
    return IntStream.range(0, k.length).mapToDouble(point).toArray();
  }

  /** A local parabola in ln k through a box's first bins. Beyond them it keeps the ends' values. */
  private double smooth(int level, double[] values, double at) {
    double[] own = wavenumbers.get(level);
    double centre = Math.max(own[0], Math.min(own[values.length - 1], at));
    // The first bins lie far apart in ln k, and the window must hold several.
    double width = Math.hypot(WIDTH, 0.7 * own[0] / centre);
    double[] s = new double[5];
    double[] t = new double[3];
    for (int bin = 0; bin < values.length; bin++) {
      double x = Math.log(own[bin] / centre) / width;
      double term = Math.exp(-0.5 * x * x);
      for (int power = 0; power < s.length; power++, term *= x) {
        s[power] += term;
        if (power < t.length) {
          t[power] += term * values[bin];
        }
      }
    }
    // Cramer's rule for the constant term.
    double linear = s[2] + RIDGE;
    double quadratic = s[4] + RIDGE;
    double a = linear * quadratic - s[3] * s[3];
    double b = s[2] * s[3] - s[1] * quadratic;
    double c = s[1] * s[3] - s[2] * linear;
    return (a * t[0] + b * t[1] + c * t[2]) / (a * s[0] + b * s[1] + c * s[2]);
  }
}
