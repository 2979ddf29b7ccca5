package io.pmfleet.kernel.particles;

import static io.pmfleet.kernel.simd.Footprints.SIZE;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * The particles that one thread has taken out of their bricks, in parcels: runs with one sender and
 * one destination. A block goes back to the pool as soon as it has been read, so that even a step
 * in which all particles move needs no second copy.
 */
final class Emigrants {
  /** A parcel is two longs: its sender beside its start in the contents, and its successor. */
  private static final int FIELDS = 2;

  /** The contents, which parcels are packed into. */
  final ParticleList leaving;

  private long[] parcels;
  private int parcelCount;

  /** The particles of each block that have been delivered. */
  private AtomicIntegerArray read;

  Emigrants(ParticleList leaving, int expectedBlocks, int expectedParcels) {
    this.leaving = leaving;
    parcels = new long[FIELDS * expectedParcels];
    read = new AtomicIntegerArray(expectedBlocks);
  }

  /** Empties it, once all has been delivered. */
  void clear() {
    leaving.forget();
    parcelCount = 0;
  }

  /** Makes room for a parcel at the end of the contents, and returns its number. */
  int open(int sender, int count) {
    if (parcels.length == FIELDS * parcelCount) {
      parcels = Arrays.copyOf(parcels, 2 * parcels.length);
    }
    parcels[FIELDS * parcelCount] = (long) sender << 32 | leaving.size();
    leaving.resize(Math.addExact(leaving.size(), count));
    if (read.length() < leaving.blockCount()) {
      read = new AtomicIntegerArray(2 * leaving.blockCount());
    }
    return parcelCount++;
  }

  int sender(int parcel) {
    return (int) (parcels[FIELDS * parcel] >>> 32);
  }

  /** The address of another parcel with the same destination. See {@link Migration}. */
  long next(int parcel) {
    return parcels[FIELDS * parcel + 1];
  }

  void setNext(int parcel, long address) {
    parcels[FIELDS * parcel + 1] = address;
  }

  /** Appends a parcel's particles to a brick. Threads may deliver different parcels at once. */
  void deliver(int parcel, ParticleList brick) {
    int end = parcel + 1 < parcelCount ? start(parcel + 1) : leaving.size();
    for (int next = start(parcel); next < end; ) {
      int block = next / SIZE;
      int count = Math.min(end, (block + 1) * SIZE) - next;
      brick.append(leaving.block(block), next % SIZE, next % SIZE + count);
      markRead(block, count);
      next += count;
    }
  }

  private int start(int parcel) {
    return (int) parcels[FIELDS * parcel];
  }

  private void markRead(int block, int count) {
    if (read.addAndGet(block, count) == leaving.sizeOf(block)) {
      read.setPlain(block, 0);
      leaving.giveBack(block);
    }
  }
}
