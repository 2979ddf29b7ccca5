package io.pmfleet.analysis;

import java.util.List;
import java.util.stream.IntStream;

/**
 * The running mean, curve by curve, of runs that measured the same curves.
 *
 * @param sums over the runs so far
 */
record MeanRun(List<Curve> sums, long runs) {
  static final MeanRun NONE = new MeanRun(List.of(), 0);

  MeanRun with(List<Curve> run) {
    return new MeanRun(
        runs == 0
            ? run
            : IntStream.range(0, sums.size()).mapToObj(i -> sums.get(i).plus(run.get(i))).toList(),
        runs + 1);
  }

  List<Curve> curves() {
    return sums.stream().map(sum -> sum.over(runs)).toList();
  }
}
