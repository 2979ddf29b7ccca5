package io.pmfleet.analysis.forecast;

import static org.apache.commons.math3.util.MathArrays.ebeSubtract;

import io.pmfleet.analysis.CampaignResults;
import io.pmfleet.analysis.Curve;
import io.pmfleet.analysis.DataVector;
import io.pmfleet.analysis.Groups;
import io.pmfleet.analysis.MeanRun;
import io.pmfleet.analysis.Moments;
import io.pmfleet.analysis.RunRecord;
import io.pmfleet.analysis.forecast.CentralDifferences.Difference;
import io.pmfleet.analysis.forecast.CentralDifferences.Pair;
import io.pmfleet.diagnostics.Refusal;
import io.pmfleet.keys.Key;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;

/**
 * Central differences of a data vector, seed by seed. A seed is one sample, with its paired run if
 * it has one. Where a step of one parameter moves another too, as one of h moves omega_m at a fixed
 * omch2, the chain rule takes that part out.
 */
final class Derivatives {
  /** A seed's runs on the two sides of a parameter: one pair, or two with the paired runs. */
  private record Sides(int parameter, List<Pair> pairs) {}

  /** One seed's difference quotient along a parameter, and the mean of its two sides. */
  private record Quotient(int parameter, double[] slope, double[] level) {}

  private final CampaignResults results;
  private final List<Difference> differences;
  private final DataVector vector;
  private final int points;
  private final Map<Long, List<Sides>> seeds = new TreeMap<>();
  private final List<Moments> slopes = new ArrayList<>();
  private final List<Moments> levels = new ArrayList<>();
  private MeanRun meanRun = MeanRun.NONE;

  Derivatives(
      CampaignResults results, List<Difference> differences, DataVector vector, int points) {
    this.results = results;
    this.differences = differences;
    this.vector = vector;
    this.points = points;
    for (int p = 0; p < differences.size(); p++) {
      addSides(p);
      slopes.add(Moments.ofEach(points));
      levels.add(Moments.ofEach(points));
    }
    forEachSeed(
        run -> meanRun = meanRun.with(run),
        seed -> {
          for (Quotient quotient : seed) {
            slopes.get(quotient.parameter()).add(quotient.slope());
            levels.get(quotient.parameter()).add(quotient.level());
          }
        });
  }

  /** The derivative along one parameter, with its noise. */
  Moments slope(int parameter) {
    return slopes.get(parameter);
  }

  /** The mean of all runs, which is the centre's to second order in the steps. */
  List<Curve> meanRun() {
    return meanRun.curves();
  }

  /** The data vector itself, on the seeds of each parameter's derivative. */
  double[][] levels() {
    return levels.stream().map(Moments::mean).toArray(double[][]::new);
  }

  double[][] errors() {
    return slopes.stream().map(Moments::standardError).toArray(double[][]::new);
  }

  /** The mean derivatives, one row for each parameter. */
  double[][] means() {
    return slopes.stream().map(Moments::mean).toArray(double[][]::new);
  }

  /**
   * What the derivatives' noise adds to the Fisher matrix on average: the trace of the precision
   * times the covariance of two mean derivatives (Coulton and Wandelt, 2023).
   */
  double[][] fisherBias(double[][] precision) {
    double[][] means = means();
    // Sums of δ_pᵀ·precision·δ_q over the seeds that have both p and q, and their number.
    double[][] bias = new double[means.length][means.length];
    long[][] shared = new long[means.length][means.length];
    forEachSeed(
        run -> {},
        seed -> {
          double[][] deviations =
              seed.stream()
                  .map(it -> ebeSubtract(it.slope(), means[it.parameter()]))
                  .toArray(double[][]::new);
          double[][] products = Matrices.products(deviations, precision);
          for (int a = 0; a < seed.size(); a++) {
            for (int b = 0; b < seed.size(); b++) {
              bias[seed.get(a).parameter()][seed.get(b).parameter()] += products[a][b];
              shared[seed.get(a).parameter()][seed.get(b).parameter()]++;
            }
          }
        });
    for (int p = 0; p < means.length; p++) {
      for (int q = 0; q < means.length; q++) {
        double n = (double) shared[p][q];
        bias[p][q] = n < 2 ? 0 : bias[p][q] * n / (n - 1) / slope(p).count() / slope(q).count();
      }
    }
    return bias;
  }

  /** The pairs of each seed that has finished them, and those of each parameter that they move. */
  private Map<Long, List<Pair>> finished(Difference along) {
    Map<Long, List<Pair>> bySeed =
        Groups.of(
            along.pairs().stream()
                .filter(pair -> vector.isIn(pair.below()) && vector.isIn(pair.above()))
                .toList(),
            pair -> pair.below().seed());
    if (bySeed.isEmpty()) {
      throw new Refusal(
          "no seed has finished on both sides of " + along.key(),
          "See 'pmfleet status', and run the grid again");
    }
    for (Difference other : differences) {
      if (along.moves(other.key()) && bySeed.keySet().retainAll(finished(other).keySet())) {
        String why =
            "the step of %s moves %s too, so it needs the same seeds on both sides of that"
                .formatted(along.key(), other.key());
        if (bySeed.isEmpty()) {
          throw new Refusal(why, "Give the two derivatives the same seeds");
        }
        results.warn(why + "; its other seeds are left out");
      }
    }
    return bySeed;
  }

  private void addSides(int parameter) {
    Map<Long, List<Pair>> bySeed = finished(differences.get(parameter));
    bySeed.forEach(
        (seed, pairs) ->
            seeds.computeIfAbsent(seed, s -> new ArrayList<>()).add(new Sides(parameter, pairs)));
  }

  /** Reads the runs anew, and holds one seed's differences at a time. */
  private void forEachSeed(Consumer<List<Curve>> eachRun, Consumer<List<Quotient>> eachSeed) {
    List<RunRecord> order =
        seeds.values().stream()
            .flatMap(List::stream)
            .flatMap(sides -> sides.pairs().stream())
            .flatMap(pair -> Stream.of(pair.below(), pair.above()))
            .toList();
    Iterator<List<Curve>> runs = results.curves(order, vector, vector.boost());
    Supplier<double[]> next =
        () -> {
          List<Curve> run = runs.next();
          eachRun.accept(run);
          return vector.values(run);
        };
    for (List<Sides> seed : seeds.values()) {
      List<Quotient> measured = seed.stream().map(sides -> quotient(sides, next)).toList();
      eachSeed.accept(measured.stream().map(it -> partial(it, measured)).toList());
    }
  }

  /** The quotient with the other parameters fixed, from all the quotients of its seed. */
  private Quotient partial(Quotient total, List<Quotient> seed) {
    Difference along = differences.get(total.parameter());
    double[] slope = total.slope();
    for (Quotient other : seed) {
      Key<?> key = differences.get(other.parameter()).key();
      if (along.moves(key)) {
        slope =
            ebeSubtract(slope, MathArrays.scale(along.slopeOf(key), partial(other, seed).slope()));
      }
    }
    return new Quotient(total.parameter(), slope, total.level());
  }

  private Quotient quotient(Sides sides, Supplier<double[]> next) {
    double step = differences.get(sides.parameter()).step();
    int pairs = sides.pairs().size();
    double[] slope = new double[points];
    double[] level = new double[points];
    for (int pair = 0; pair < pairs; pair++) {
      double[] below = next.get();
      double[] above = next.get();
      for (int i = 0; i < points; i++) {
        slope[i] += (above[i] - below[i]) / (2 * step) / pairs;
        level[i] += (above[i] + below[i]) / 2 / pairs;
      }
    }
    return new Quotient(sides.parameter(), slope, level);
  }
}
