package io.pmfleet.kernel.config;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Which numbers of cells or particles a side can be simulated. */
public final class Sides {
  /** The smallest side. */
  public static final int MIN = 4;

  /** The largest side. One mesh of it takes 275 GB. */
  public static final int MAX = 4096;

  private Sides() {}

  /** Whether the side is even, within the limits, and has no prime factor above 5. */
  public static boolean isValid(int side) {
    if (side < MIN || side > MAX || side % 2 != 0) {
      return false;
    }
    return without(5, without(3, without(2, side))) == 1;
  }

  /** Whether the side is valid and 2^j times 1, 3 or 5, as multigrid needs. */
  public static boolean suitsMultigrid(int side) {
    return isValid(side) && without(2, side) <= 5;
  }

  /** The valid sides next below and above one that is not, as "96 or 128". */
  public static String nearest(int side, boolean forMultigrid) {
    int[] valid =
        IntStream.rangeClosed(MIN, MAX)
            .filter(forMultigrid ? Sides::suitsMultigrid : Sides::isValid)
            .toArray();
    int above = -Arrays.binarySearch(valid, side) - 1;
    return valid[above - 1] + " or " + valid[above];
  }

  private static int without(int factor, int number) {
    return number % factor == 0 ? without(factor, number / factor) : number;
  }
}
