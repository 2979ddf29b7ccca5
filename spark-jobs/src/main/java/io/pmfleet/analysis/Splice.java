package io.pmfleet.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Joins the spectra of a box and of its halvings on one k axis (McDonald, 2003; Borde et al.,
 * 2014). Every curve here is a logarithm, and the splice is linear in them. So it is as smooth in
 * the parameters as the runs are, and the splice of boosts is the ratio of the spliced spectra.
 */
final class Splice {
  /** k times the coarse cell, above which the finer box alone gives the shape. */
  static final double JOIN = 1.7;

  /** Of the Gaussian window in ln k over which a parabola smooths a small box's bins. */
  private static final double WIDTH = 0.2;

  /** Keeps the fit defined with fewer than three bins. */
  private static final double RIDGE = 1e-9;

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
    double last = smooth(0, first, join(1), Math::log);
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
            + smooth(level, runs.fine, at, Math::log)
            - smooth(level, runs.fine, join, Math::log);
  }

  /**
   * The fine run over the coarse one. Below the box's first bin it falls as k², as a mesh's does.
   */
  double correction(int level, Level runs, double at) {
    double[] ratio =
        IntStream.range(0, runs.coarse.length)
            .mapToDouble(bin -> runs.fine[bin] - runs.coarse[bin])
            .toArray();
    return smooth(level, ratio, at, r -> r - 1)
        * Math.pow(Math.min(1, at / wavenumbers.get(level)[0]), 2);
  }

  /**
   * The relative error that is left.
   *
   * @param scatter the standard error of {@link #gain} over the seeds; NaN from one seed
   */
  double[] error(List<Level> levels, double[] scatter) {
    int last = levels.size();
    return each(i -> 0.01 + 1.4 * Math.abs(correction(last, levels.get(last - 1), k[i] / 2)));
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

  /**
   * A local parabola through a box's first bins. Beyond their ends it keeps the ends' values.
   *
   * @param variable the parabola's, of k over the centre: ln k suits a spectrum, and k a correction
   */
  private double smooth(int level, double[] values, double at, DoubleUnaryOperator variable) {
    double[] own = wavenumbers.get(level);
    double centre = Math.max(own[0], Math.min(own[values.length - 1], at));
    // The first bins lie far apart in ln k, and the window must hold several.
    double width = Math.hypot(WIDTH, 0.7 * own[0] / centre);
    double[] s = new double[5];
    double[] t = new double[3];
    for (int bin = 0; bin < values.length; bin++) {
      double x = variable.applyAsDouble(own[bin] / centre) / width;
      double term = Math.exp(-0.5 * Math.pow(Math.log(own[bin] / centre) / width, 2));
      for (int power = 0; power < s.length; power++, term *= x) {
        s[power] += term;
        if (power < t.length) {
          t[power] += term * values[bin];
        }
      }
    }
    // Cramer's rule for the constant term.
    double linear = s[2] + RIDGE;
    double square = s[4] + RIDGE;
    double a = linear * square - s[3] * s[3];
    double b = s[2] * s[3] - s[1] * square;
    double c = s[1] * s[3] - s[2] * linear;
    return (a * t[0] + b * t[1] + c * t[2]) / (a * s[0] + b * s[1] + c * s[2]);
  }
}
