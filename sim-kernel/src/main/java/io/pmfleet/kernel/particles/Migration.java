package io.pmfleet.kernel.particles;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Carries parcels of particles from the threads' emigrants to their bricks. Each brick has a chain
 * of the parcels that wait for it, and takes them in the order of their senders. So the order of
 * its particles does not depend on which thread sent what, or when.
 */
final class Migration {
  private static final long NO_PARCEL = 0;

  /** A parcel from each neighbour, and a cache line or two of padding. */
  private static final int EXPECTED_ARRIVALS = 64;

  private final Emigrants[] emigrants;

  /** For each brick, the address of its last parcel: the worker plus 1, and then the number. */
  private final AtomicLongArray waiting;

  /** For each worker: pairs of a sender and an index of the addresses, and the addresses. */
  private final long[][] senders;

  private final long[][] addresses;

  Migration(Emigrants[] emigrants, int bricks) {
    this.emigrants = emigrants;
    waiting = new AtomicLongArray(bricks);
    senders = new long[emigrants.length][EXPECTED_ARRIVALS];
    addresses = new long[emigrants.length][EXPECTED_ARRIVALS];
  }

  /** Begins a round, once all of the last one has been delivered. */
  void clear() {
    for (Emigrants leavers : emigrants) {
      leavers.clear();
    }
  }

  /** The list that a worker packs its parcels into. */
  ParticleList contents(int worker) {
    return emigrants[worker].leaving;
  }

  /** Makes room for a parcel in that list, and returns where it starts. One a pair of bricks. */
  int send(int sender, int destination, int count, int worker) {
    Emigrants leavers = emigrants[worker];
    int parcel = leavers.open(sender, count);
    leavers.setNext(parcel, waiting.getAndSet(destination, pair(worker + 1, parcel)));
    return leavers.leaving.size() - count;
  }

  /** Appends to a brick what waits for it, once all has been sent. */
  void deliver(int destination, ParticleList brick, int worker) {
    int count = 0;
    for (long at = waiting.getPlain(destination);
        at != NO_PARCEL;
        at = leavers(at).next((int) at)) {
      if (count == senders[worker].length) {
        senders[worker] = Arrays.copyOf(senders[worker], 2 * count);
        addresses[worker] = Arrays.copyOf(addresses[worker], 2 * count);
      }
      senders[worker][count] = pair(leavers(at).sender((int) at), count);
      addresses[worker][count++] = at;
    }
    waiting.setPlain(destination, NO_PARCEL);
    Arrays.sort(senders[worker], 0, count);
    for (int i = 0; i < count; i++) {
      long address = addresses[worker][(int) senders[worker][i]];
      leavers(address).deliver((int) address, brick);
    }
  }

  private Emigrants leavers(long address) {
    return emigrants[(int) (address >>> 32) - 1];
  }

  private static long pair(int high, int low) {
    return (long) high << 32 | low;
  }
}
