package io.pmfleet.kernel.parallel;

import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * Plays a team of any size on one thread. The kernel splits its passes for that team; each unit is
 * timed, and is dealt to the member who would be free first. So repeated work, imbalance and serial
 * code are all counted. Shared memory bandwidth is not.
 */
public final class Rehearsal extends Workers {
  /** To start a pass and to see it end, with all threads spinning: some cache misses each way. */
  private static final long BARRIER_NANOS = 5000;

  private final int members;
  private final Dealer dealer;
  private long rehearsingNanos;
  private long threadedNanos;
  private long teamNanos;

  private record Member(int index, long freeAt) {}

  /** For a team of this size. */
  public Rehearsal(int members) {
    super(1);
    this.members = members;
    dealer = new Dealer(members);
  }

  @Override
  public int threads() {
    return members;
  }

  @Override
  public void forEach(int count, Task pass) {
    if (count < 2) {
      super.forEach(count, pass);
      return;
    }
    long begin = System.nanoTime();
    PriorityQueue<Member> free = new PriorityQueue<>(Comparator.comparingLong(Member::freeAt));
    for (int member = 0; member < members; member++) {
      free.add(new Member(member, 0));
    }
    dealer.deal(count);
    long end = 0;
    long work = 0;
    while (!free.isEmpty()) {
      Member member = free.remove();
      int unit = dealer.take(member.index);
      if (unit != Dealer.NONE) {
        long start = System.nanoTime();
        pass.run(unit, 0);
        long taken = System.nanoTime() - start;
        free.add(new Member(member.index, member.freeAt + taken));
        work += taken;
      }
      end = member.freeAt;
    }
    teamNanos += end + BARRIER_NANOS;
    rehearsingNanos += System.nanoTime() - begin - work;
    threadedNanos += work;
  }

  /** A clock that stands still during the rehearsal's own bookkeeping. */
  public long nanoTime() {
    return System.nanoTime() - rehearsingNanos;
  }

  /** The time spent so far in passes that have work for more than one thread. */
  public long threadedNanos() {
    return threadedNanos;
  }

  /** The time that the team would have taken for those passes. */
  public long teamNanos() {
    return teamNanos;
  }
}
