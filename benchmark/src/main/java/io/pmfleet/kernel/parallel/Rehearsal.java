package io.pmfleet.kernel.parallel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * Plays a team of any size on one thread. The kernel splits its passes for that team; each unit is
 * timed, and is later dealt to the member who would be free first. So repeated work, imbalance and
 * serial code are all counted. Shared memory bandwidth is not.
 *
 * <p>A unit counts with its least time in several takes of the same run. One interruption would
 * otherwise hold up the whole team.
 */
public final class Rehearsal extends Workers {
  /** To start a pass and to see it end, with all threads spinning: some cache misses each way. */
  private static final long BARRIER_NANOS = 5000;

  private final int members;

  /** For each pass: the time of each unit, and last that of the serial code before it, in ns. */
  private final List<long[]> passes = new ArrayList<>();

  private int position;
  private long since = System.nanoTime();

  /** What some passes take, in ns: all the work, its serial part, and the team's elapsed time. */
  public record Times(double work, double serial, double elapsed) {}

  private record Member(int index, long freeAt) {}

  public Rehearsal(int members) {
    super(1);
    this.members = members;
  }

  @Override
  public int threads() {
    return members;
  }

  @Override
  public void forEach(int count, Task pass) {
    if (count < 2) {
      for (int unit = 0; unit < count; unit++) {
        pass.run(unit, 0);
      }
      return;
    }
    long serial = System.nanoTime() - since;
    if (position == passes.size()) {
      passes.add(new long[count + 1]);
      Arrays.fill(passes.get(position), Long.MAX_VALUE);
    }
    long[] least = passes.get(position++);
    least[count] = Math.min(least[count], serial);
    for (int unit = 0; unit < count; unit++) {
      long start = System.nanoTime();
      pass.run(unit, 0);
      least[unit] = Math.min(least[unit], System.nanoTime() - start);
    }
    since = System.nanoTime();
  }

  /** Begins another take. */
  public void rewind() {
    position = 0;
  }

  /** The passes so far in this take. */
  public int position() {
    return position;
  }

  /** The times of the passes [from, to). */
  public Times times(int from, int to) {
    double work = 0;
    double serial = 0;
    double elapsed = 0;
    for (long[] pass : passes.subList(from, to)) {
      work += Arrays.stream(pass).sum();
      serial += pass[pass.length - 1];
      elapsed += pass[pass.length - 1] + dealt(pass) + (members > 1 ? BARRIER_NANOS : 0);
    }
    return new Times(work, serial, elapsed);
  }

  private long dealt(long[] pass) {
    PriorityQueue<Member> free = new PriorityQueue<>(Comparator.comparingLong(Member::freeAt));
    for (int member = 0; member < members; member++) {
      free.add(new Member(member, 0));
    }
    WorkQueue queue = new WorkQueue(members);
    queue.deal(pass.length - 1);
    long end = 0;
    while (!free.isEmpty()) {
      Member member = free.remove();
      int unit = queue.take(member.index);
      if (unit != WorkQueue.NONE) {
        free.add(new Member(member.index, member.freeAt + pass[unit]));
      }
      end = member.freeAt;
    }
    return end;
  }
}
