package io.pmfleet.kernel.stepping;

import io.pmfleet.kernel.cosmology.Growth;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Steps that are evenly spaced in the growth factor, and land on every output. */
final class StepSchedule {
  private StepSchedule() {}

  /** The scale factors of the start and of each step's end, from those of the start and outputs. */
  static double[] of(double[] stops, int steps, Growth growth) {
    double[] d = Arrays.stream(stops).map(growth::d1).toArray();
    int[] counts = share(d, steps);
    DoubleStream.Builder schedule = DoubleStream.builder().add(stops[0]);
    for (int interval = 0; interval < counts.length; interval++) {
      for (int step = 1; step < counts[interval]; step++) {
        schedule.add(
            growth.scaleFactorAt(
                d[interval] + (d[interval + 1] - d[interval]) * step / counts[interval]));
      }
      schedule.add(stops[interval + 1]);
    }
    return schedule.build().toArray();
  }

  /** Each interval gets the floor of its share, or 1. The rest go to the largest remainders. */
  static int[] share(double[] d, int steps) {
    int[] counts = new int[d.length - 1];
    double[] remainders = new double[counts.length];
    for (int i = 0; i < counts.length; i++) {
      double share = steps * (d[i + 1] - d[i]) / (d[counts.length] - d[0]);
      counts[i] = Math.max(1, (int) share);
      remainders[i] = share - counts[i];
    }
    for (int left = steps - Arrays.stream(counts).sum(); left > 0 && counts.length > 0; left--) {
      int largest = 0;
      for (int i = 1; i < counts.length; i++) {
        largest = remainders[i] > remainders[largest] ? i : largest;
      }
      counts[largest]++;
      remainders[largest]--;
    }
    return counts;
  }
}
