package io.pmfleet.analysis;

import io.pmfleet.analysis.Measurements.Bundle;
import io.pmfleet.analysis.Measurements.Request;
import io.pmfleet.analysis.Stencil.Difference;
import io.pmfleet.analysis.Stencil.Pair;
import io.pmfleet.diagnostics.Refusal;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;

/**
 * Central differences of a data vector, seed by seed. A seed is one sample, with its paired run if
 * it has one.
 */
final class Derivatives {
  /**
   * One seed's differences.
   *
   * @param slopes for each parameter; zeros where the seed lacks it
   * @param levels the mean of the two sides
   * @param pairs how many pairs of runs gave each parameter's
   */
  private record Seed(double[][] slopes, double[][] levels, int[] pairs, MeanRun run) {}

  private record Sums(List<Moments> slopes, List<Moments> levels, MeanRun run)
      implements Serializable {}

  /** Sums of δ_pᵀ·precision·δ_q over the seeds that have both p and q, and their number. */
  private record Scatter(double[][] products, long[][] seeds) implements Serializable {}

  private final JavaRDD<Seed> seeds;
  private final int parameters;
  private final Sums sums;

  Derivatives(Results results, List<Difference> differences, DataVector vector, int points) {
    int count = differences.size();
    double[] steps = differences.stream().mapToDouble(Difference::step).toArray();
    parameters = count;
    seeds =
        results
            .measurements()
            .gather(Measurements.batches(requests(differences, vector)), vector, vector.boost())
            .map(bundle -> seed(bundle, steps, vector, points));
    Sums total = empty(count, points);
    for (Sums batch :
        seeds.mapPartitions(some -> List.of(sum(some, count, points)).iterator()).collect()) {
      for (int p = 0; p < count; p++) {
        total.slopes().get(p).merge(batch.slopes().get(p));
        total.levels().get(p).merge(batch.levels().get(p));
      }
      total = new Sums(total.slopes(), total.levels(), total.run().plus(batch.run()));
    }
    sums = total;
  }

  /** The derivative along one parameter, with its noise. */
  Moments slope(int parameter) {
    return sums.slopes().get(parameter);
  }

  /** The data vector itself, on the seeds of one parameter's derivative. */
  double[] level(int parameter) {
    return sums.levels().get(parameter).mean();
  }

  /** The mean of all runs, which is the centre's to second order in the steps. */
  List<Curve> meanRun() {
    return sums.run().curves();
  }

  /** The mean derivatives, one row for each parameter. */
  double[][] means() {
    return sums.slopes().stream().map(Moments::mean).toArray(double[][]::new);
  }

  /**
   * What the derivatives' noise adds to the Fisher matrix on average: the trace of the precision
   * times the covariance of two mean derivatives (Coulton and Wandelt, 2023).
   */
  double[][] fisherBias(double[][] precision) {
    double[][] means = means();
    List<Scatter> batches =
        seeds.mapPartitions(some -> List.of(scatter(some, means, precision)).iterator()).collect();
    double[][] bias = new double[parameters][parameters];
    for (int p = 0; p < parameters; p++) {
      for (int q = 0; q < parameters; q++) {
        double sum = 0;
        double shared = 0;
        for (Scatter batch : batches) {
          sum += batch.products()[p][q];
          shared += (double) batch.seeds()[p][q];
        }
        bias[p][q] =
            shared < 2 ? 0 : sum * shared / (shared - 1) / slope(p).count() / slope(q).count();
      }
    }
    return bias;
  }

  /** A request for each seed: its runs two by two, and the parameter of each two. */
  private static List<Request<List<Integer>>> requests(
      List<Difference> differences, DataVector vector) {
    Map<Long, Request<List<Integer>>> bySeed = new TreeMap<>();
    for (int p = 0; p < differences.size(); p++) {
      List<Pair> pairs =
          differences.get(p).pairs().stream()
              .filter(pair -> vector.isIn(pair.below()) && vector.isIn(pair.above()))
              .toList();
      if (pairs.isEmpty()) {
        throw new Refusal(
            "no seed has finished on both sides of " + differences.get(p).key(),
            "See 'pmfleet status', and run the grid again");
      }
      for (Pair pair : pairs) {
        Request<List<Integer>> request =
            bySeed.computeIfAbsent(
                pair.below().seed(), seed -> new Request<>(new ArrayList<>(), new ArrayList<>()));
        request.tag().add(p);
        request.runIds().addAll(List.of(pair.below().id(), pair.above().id()));
      }
    }
    return List.copyOf(bySeed.values());
  }

  private static Seed seed(
      Bundle<List<Integer>> bundle, double[] steps, DataVector vector, int points) {
    int[] pairs = new int[steps.length];
    bundle.tag().forEach(p -> pairs[p]++);
    double[][] slopes = new double[steps.length][points];
    double[][] levels = new double[steps.length][points];
    for (int pair = 0; pair < bundle.tag().size(); pair++) {
      int p = bundle.tag().get(pair);
      double[] below = vector.values(bundle.runs().get(2 * pair));
      double[] above = vector.values(bundle.runs().get(2 * pair + 1));
      for (int i = 0; i < points; i++) {
        slopes[p][i] += (above[i] - below[i]) / (2 * steps[p]) / pairs[p];
        levels[p][i] += (above[i] + below[i]) / 2 / pairs[p];
      }
    }
    MeanRun run = MeanRun.NONE;
    for (List<Curve> curves : bundle.runs()) {
      run = run.with(curves);
    }
    return new Seed(slopes, levels, pairs, run);
  }

  private static Sums empty(int parameters, int points) {
    return new Sums(
        Stream.generate(() -> Moments.ofEach(points)).limit(parameters).toList(),
        Stream.generate(() -> Moments.ofEach(points)).limit(parameters).toList(),
        MeanRun.NONE);
  }

  private static Sums sum(Iterator<Seed> seeds, int parameters, int points) {
    Sums sums = empty(parameters, points);
    MeanRun run = MeanRun.NONE;
    while (seeds.hasNext()) {
      Seed seed = seeds.next();
      run = run.plus(seed.run());
      for (int p = 0; p < parameters; p++) {
        if (seed.pairs()[p] > 0) {
          sums.slopes().get(p).add(seed.slopes()[p]);
          sums.levels().get(p).add(seed.levels()[p]);
        }
      }
    }
    return new Sums(sums.slopes(), sums.levels(), run);
  }

  private static Scatter scatter(Iterator<Seed> seeds, double[][] means, double[][] precision) {
    int parameters = means.length;
    var total = new Scatter(new double[parameters][parameters], new long[parameters][parameters]);
    while (seeds.hasNext()) {
      Seed seed = seeds.next();
      double[][] deviations = new double[parameters][precision.length];
      for (int p = 0; p < parameters; p++) {
        double[] slope = seed.slopes()[p];
        double[] mean = means[p];
        Arrays.setAll(deviations[p], i -> slope[i] - mean[i]);
      }
      double[][] products = Matrices.products(deviations, precision);
      for (int p = 0; p < parameters; p++) {
        for (int q = 0; q < parameters; q++) {
          if (seed.pairs()[p] > 0 && seed.pairs()[q] > 0) {
            total.products()[p][q] += products[p][q];
            total.seeds()[p][q]++;
          }
        }
      }
    }
    return total;
  }
}
