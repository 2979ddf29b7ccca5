package io.pmfleet.kernel.particles;

import static io.pmfleet.kernel.simd.Footprints.SIZE;
import static io.pmfleet.kernel.simd.Simd.ORIGIN;

import java.util.ArrayDeque;

/** Spare blocks, so that moving particles allocates nothing. The last returned is still cached. */
final class BlockPool {
  private final ArrayDeque<float[]> spare;
  private final int length;

  BlockPool(int columns, int capacity) {
    spare = new ArrayDeque<>(capacity);
    length = ORIGIN + columns * SIZE;
  }

  /** The heap that a block takes, with its header. */
  static long bytes(int columns) {
    return (long) Float.BYTES * (2 * ORIGIN + columns * SIZE);
  }

  /** Fills [from, to) of a list, with new blocks if the spare ones run out. */
  void take(float[][] list, int from, int to) {
    int i = from;
    synchronized (this) {
      for (; i < to && !spare.isEmpty(); i++) {
        list[i] = spare.pop();
      }
    }
    for (; i < to; i++) {
      list[i] = new float[length];
    }
  }

  synchronized void give(float[][] list, int from, int to) {
    for (int i = from; i < to; i++) {
      spare.push(list[i]);
    }
  }

  /** Makes sure of this many spare blocks. */
  synchronized void reserve(int blocks) {
    while (spare.size() < blocks) {
      spare.addLast(new float[length]);
    }
  }
}
