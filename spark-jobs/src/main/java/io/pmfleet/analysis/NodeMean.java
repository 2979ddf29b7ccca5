package io.pmfleet.analysis;

import io.pmfleet.analysis.Curve.Field;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One curve of a node, averaged over its seeds. A seed is one sample, with its paired run if it has
 * one. What is not known is NaN: a Newtonian node's boost, and any error from one seed.
 *
 * @param set which of the sets of runs it is
 * @param k in h/Mpc
 * @param modes in one run
 * @param pk in (Mpc/h)³
 * @param linear the real-space linear spectrum, in (Mpc/h)³
 * @param linearRatio pk over it
 */
public record NodeMean(
    int set,
    double z,
    int ell,
    int seeds,
    double[] k,
    double[] modes,
    double[] linear,
    Estimate pk,
    Estimate boost,
    Estimate linearRatio) {

  /** A mean over seeds, and its standard error. */
  public record Estimate(double[] mean, double[] error) {
    private Estimate(Moments samples) {
      this(samples.mean(), samples.standardError());
    }
  }

  /**
   * The means of sets of finished runs, in the sets' order and then by z and ℓ.
   *
   * @param sets each holds runs of one node, by rising seed
   * @param vector with its redshifts named
   */
  public static Iterator<NodeMean> of(
      Results results, List<List<RunRecord>> sets, DataVector vector) {
    List<List<RunRecord>> used = sets.stream().map(NodeMean::withTwins).toList();
    Iterator<List<Curve>> curves =
        results.curves(used.stream().flatMap(List::stream).toList(), vector, true);
    return IntStream.range(0, used.size())
        .boxed()
        .flatMap(set -> average(set, used.get(set), curves, vector))
        .iterator();
  }

  /** Where some seeds' twins failed, the other seeds alone give both spectrum and boost. */
  private static List<RunRecord> withTwins(List<RunRecord> runs) {
    List<RunRecord> boosted = runs.stream().filter(RunRecord::hasBoost).toList();
    return boosted.isEmpty() ? runs : boosted;
  }

  /** Holds one seed at a time: a node may have any number. */
  private static Stream<NodeMean> average(
      int set, List<RunRecord> runs, Iterator<List<Curve>> curves, DataVector vector) {
    List<Samples> node = new ArrayList<>();
    MeanRun seed = MeanRun.NONE;
    for (int i = 0; i < runs.size(); i++) {
      seed = seed.with(vector.curves(curves.next()));
      if (i + 1 == runs.size() || runs.get(i + 1).seed() != runs.get(i).seed()) {
        List<Curve> means = seed.curves();
        if (node.isEmpty()) {
          means.forEach(curve -> node.add(new Samples(set, curve)));
        }
        IntStream.range(0, node.size()).forEach(c -> node.get(c).add(means.get(c)));
        seed = MeanRun.NONE;
      }
    }
    return node.stream().map(Samples::mean);
  }

  private record Samples(int set, Curve first, Moments pk, Moments boost, Moments ratio) {
    Samples(int set, Curve first) {
      this(
          set,
          first,
          Moments.ofEach(first.bins()),
          Moments.ofEach(first.bins()),
          Moments.ofEach(first.bins()));
    }

    void add(Curve seed) {
      pk.add(seed.get(Field.PK));
      boost.add(seed.pkOver(Field.TWIN));
      ratio.add(seed.pkOver(Field.LINEAR));
    }

    NodeMean mean() {
      return new NodeMean(
          set,
          first.z(),
          first.ell(),
          (int) pk.count(),
          first.get(Field.K),
          first.get(Field.MODES),
          first.get(Field.LINEAR),
          new Estimate(pk),
          new Estimate(boost),
          new Estimate(ratio));
    }
  }
}
