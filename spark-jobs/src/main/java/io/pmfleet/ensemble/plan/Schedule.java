package io.pmfleet.ensemble.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The order of the runs, and the threads of each. A run holds at least as large a share of the
 * cores as of the memory, so runs that fit the cores together fit the memory too.
 *
 * @param jobs longest first
 * @param seconds until the last one ends, at the pace of the kernel's reference machine
 * @param mostAtOnce the largest number that run side by side
 */
public record Schedule(List<Job> jobs, double seconds, int mostAtOnce) {
  /** More threads a run are taken only for a gain that the estimates' errors would not undo. */
  private static final double WORTHWHILE = 0.97;

  private record Ending(double time, int cores) {}

  /**
   * Plays a few ways of sharing the machine through, and takes the one that ends first.
   *
   * @param threads for every run, or null to choose
   */
  static Schedule of(List<Demand> demands, Machine machine, @Nullable Integer threads) {
    List<Demand> sorted =
        demands.stream()
            .sorted(Comparator.comparingDouble(Demand::coreSeconds).reversed())
            .toList();
    if (threads != null) {
      return play(sorted, machine, index -> threads, false);
    }
    int cores = machine.cores();
    double work = sorted.stream().mapToDouble(Demand::coreSeconds).sum();
    Schedule best = play(sorted, machine, index -> 1, true);
    for (int slots = cores; slots >= 1; slots /= 2) {
      int least = cores / slots;
      // The runs of the last, incomplete round share the cores that would be idle.
      int lastRound = sorted.size() % slots;
      int tail = sorted.size() - lastRound;
      IntUnaryOperator byShareOfWork =
          index ->
              Math.max(least, (int) Math.round(cores * sorted.get(index).coreSeconds() / work));
      IntUnaryOperator byRound = index -> index < tail ? least : cores / lastRound;
      for (IntUnaryOperator rule : List.of(byShareOfWork, byRound)) {
        Schedule other = play(sorted, machine, rule, true);
        best = other.seconds < WORTHWHILE * best.seconds ? other : best;
      }
    }
    return best;
  }

  /** The work of all runs, in seconds of one core of the reference machine. */
  double coreSeconds() {
    return jobs.stream().mapToDouble(Job::coreSeconds).sum();
  }

  /** Starts each run, in order, as soon as enough cores are free. */
  private static Schedule play(
      List<Demand> sorted, Machine machine, IntUnaryOperator threadsOf, boolean adjust) {
    List<Job> jobs = new ArrayList<>();
    PriorityQueue<Ending> running = new PriorityQueue<>(Comparator.comparingDouble(Ending::time));
    int free = machine.cores();
    int mostAtOnce = 0;
    double now = 0;
    double end = 0;
    for (Demand demand : sorted) {
      int wanted = threadsOf.applyAsInt(jobs.size());
      Job job = place(demand, adjust ? adjusted(demand, wanted, machine) : wanted, machine);
      while (free < job.cores()) {
        Ending next = running.remove();
        now = next.time();
        free += next.cores();
      }
      double ends = now + demand.seconds(Math.min(job.threads(), machine.cores()));
      running.add(new Ending(ends, job.cores()));
      free -= job.cores();
      mostAtOnce = Math.max(mostAtOnce, running.size());
      end = Math.max(end, ends);
      jobs.add(job);
    }
    return new Schedule(jobs, end, mostAtOnce);
  }

  /** Uses the cores that a run's memory leaves idle, as far as its threads' own memory allows. */
  private static int adjusted(Demand demand, int wanted, Machine machine) {
    int atOnce = machine.cores() / place(demand, wanted, machine).cores();
    int threads = Math.min(machine.cores() / atOnce, demand.usefulThreads());
    while (threads > 1 && demand.bytes(threads) > machine.heapBytes() / atOnce) {
      threads--;
    }
    return threads;
  }

  private static Job place(Demand demand, int threads, Machine machine) {
    long bytes = demand.bytes(threads);
    double memoryShare = Math.ceil((double) bytes / machine.heapBytes() * machine.cores());
    int cores = (int) Math.min(machine.cores(), Math.max(threads, memoryShare));
    return new Job(demand.run(), threads, cores, bytes, demand.coreSeconds());
  }
}
