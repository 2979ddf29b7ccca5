package io.pmfleet.kernel.particles;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Carries parcels of particles from the threads' outboxes to their bricks. Each brick has a chain
 * of the parcels that wait for it, and takes them in the order of their senders. So the order of
 * its particles does not depend on which thread sent what, or when.
 */
final class Post {
  private static final long NO_PARCEL = 0;

  /** A parcel from each neighbour, and a cache line or two of padding. */
  private static final int EXPECTED_ARRIVALS = 64;

  private final Outbox[] outboxes;

  /** For each brick, the address of its last parcel: the worker plus 1, and then the number. */
  private final AtomicLongArray waiting;

  /** For each worker: pairs of a sender and an index of the addresses, and the addresses. */
  private final long[][] senders;

  private final long[][] addresses;

  Post(Outbox[] outboxes, int bricks) {
    this.outboxes = outboxes;
    waiting = new AtomicLongArray(bricks);
    senders = new long[outboxes.length][EXPECTED_ARRIVALS];
    addresses = new long[outboxes.length][EXPECTED_ARRIVALS];
  }

  /** Begins a round, once all of the last one has been delivered. */
  void clear() {
    for (Outbox outbox : outboxes) {
      outbox.clear();
    }
  }

  /** The list that a worker packs its parcels into. */
  ParticleList contents(int worker) {
    return outboxes[worker].contents();
  }

  /** Makes room for a parcel in that list, and returns where it starts. One a pair of bricks. */
  int send(int sender, int destination, int count, int worker) {
    Outbox outbox = outboxes[worker];
    int parcel = outbox.open(sender, count);
    outbox.setNext(parcel, waiting.getAndSet(destination, pair(worker + 1, parcel)));
    return outbox.contents().size() - count;
  }

  /** Appends to a brick what waits for it, once all has been sent. */
  void deliver(int destination, ParticleList brick, int worker) {
    int count = 0;
    for (long at = waiting.getPlain(destination); at != NO_PARCEL; at = outbox(at).next((int) at)) {
      if (count == senders[worker].length) {
        senders[worker] = Arrays.copyOf(senders[worker], 2 * count);
        addresses[worker] = Arrays.copyOf(addresses[worker], 2 * count);
      }
      senders[worker][count] = pair(outbox(at).sender((int) at), count);
      addresses[worker][count++] = at;
    }
    waiting.setPlain(destination, NO_PARCEL);
    Arrays.sort(senders[worker], 0, count);
    for (int i = 0; i < count; i++) {
      long address = addresses[worker][(int) senders[worker][i]];
      outbox(address).deliver((int) address, brick);
    }
  }

  private Outbox outbox(long address) {
    return outboxes[(int) (address >>> 32) - 1];
  }

  private static long pair(int high, int low) {
    return (long) high << 32 | low;
  }
}
