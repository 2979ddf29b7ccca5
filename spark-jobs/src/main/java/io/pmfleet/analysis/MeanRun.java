package io.pmfleet.analysis;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The running mean, curve by curve, of runs that measured the same curves.
 *
 * @param first whose bins the others must share
 * @param sums over the runs so far
 */
public record MeanRun(List<Curve> first, List<Curve> sums, long runs) {
  public static final MeanRun NONE = new MeanRun(List.of(), List.of(), 0);

  public MeanRun with(List<Curve> run) {
    if (runs == 0) {
      return new MeanRun(run, run, 1);
    }
    Curve.requireSameBins(first, run);
    return new MeanRun(
        first,
        IntStream.range(0, sums.size()).mapToObj(i -> sums.get(i).plus(run.get(i))).toList(),
        runs + 1);
  }

  public List<Curve> curves() {
    return sums.stream().map(sum -> sum.over(runs)).toList();
  }
}
