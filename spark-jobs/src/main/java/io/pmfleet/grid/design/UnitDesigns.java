package io.pmfleet.grid.design;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * Nodes inside the unit cube. Identities rest on them, so they are frozen: {@link Random}'s
 * sequence is fixed by its specification, and the arithmetic is IEEE's.
 */
final class UnitDesigns {
  private static final double CELLS = 0x1p30;
  private static final int SWAPS_A_NODE = 400;

  /** The coordinates that spacing a hypercube may compare in all: about half a second. */
  private static final long BUDGET = 200_000_000;

  private UnitDesigns() {}

  /**
   * The sequence of Sobol (1967), with the directions of Joe and Kuo (2008). A digital shift moves
   * its first node off the cube's corner, and keeps every 2^m nodes evenly spread.
   */
  static double[][] sobol(int dimensions, int count, long seed) {
    SobolSequenceGenerator sequence = new SobolSequenceGenerator(dimensions);
    Random random = generator(seed);
    int[] shifts = new int[dimensions];
    Arrays.setAll(shifts, axis -> random.nextInt((int) CELLS));
    double[][] nodes = new double[count][];
    for (int i = 0; i < count; i++) {
      double[] node = sequence.nextVector();
      Arrays.setAll(node, axis -> (((int) (node[axis] * CELLS) ^ shifts[axis]) + 0.5) / CELLS);
      nodes[i] = node;
    }
    return nodes;
  }

  /**
   * A Latin hypercube (McKay, Beckman and Conover, 1979), spaced by the criterion of Morris and
   * Mitchell (1995): two nodes swap a coordinate whenever that lowers the sum of distance^−16.
   */
  static double[][] latin(int dimensions, int count, long seed) {
    Random random = generator(seed);
    double[][] nodes = new double[count][dimensions];
    for (int axis = 0; axis < dimensions; axis++) {
      for (int i = 0; i < count; i++) {
        nodes[i][axis] = (i + 0.5) / count;
        swap(nodes[i], nodes[random.nextInt(i + 1)], axis);
      }
    }
    long swaps = Math.min((long) SWAPS_A_NODE * count, BUDGET / (4L * count * dimensions));
    for (long trial = 0; trial < swaps; trial++) {
      double[] a = nodes[random.nextInt(count)];
      double[] b = nodes[random.nextInt(count)];
      int axis = random.nextInt(dimensions);
      double before = crowding(a, nodes) + crowding(b, nodes);
      swap(a, b, axis);
      if (crowding(a, nodes) + crowding(b, nodes) >= before) {
        swap(a, b, axis);
      }
    }
    return nodes;
  }

  /** Random's first numbers are nearly the same for neighbouring seeds. */
  private static Random generator(long seed) {
    return new Random(new Random(seed).nextLong());
  }

  private static double crowding(double[] node, double[][] nodes) {
    double sum = 0;
    for (double[] other : nodes) {
      double squared = 0;
      for (int axis = 0; axis < node.length; axis++) {
        squared += (node[axis] - other[axis]) * (node[axis] - other[axis]);
      }
      double eighth = squared * squared * (squared * squared);
      sum += other == node ? 0 : 1 / (eighth * eighth);
    }
    return sum;
  }

  private static void swap(double[] a, double[] b, int axis) {
    double kept = a[axis];
    a[axis] = b[axis];
    b[axis] = kept;
  }
}
