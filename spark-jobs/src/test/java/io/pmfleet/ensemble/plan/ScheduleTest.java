package io.pmfleet.ensemble.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.pmfleet.grid.read.GridReader;
import io.pmfleet.run.Run;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ScheduleTest {
  private static final Run RUN = GridReader.single(null, List.of()).runs().get(0);
  private static final long HEAP = 1000;

  @Example
  void manyRunsGetOneThreadEach() {
    assertThat(threads(Collections.nCopies(200, demand(1, 10)), 8, null)).containsOnly(1);
  }

  @Example
  void fewRunsShareAllTheCores() {
    assertThat(threads(Collections.nCopies(4, demand(1, 10)), 64, null)).containsOnly(16);
    assertThat(threads(Collections.nCopies(3, demand(1, 10)), 2, null)).containsExactly(1, 1, 2);
  }

  @Example
  void aRunThatOutweighsTheRestGetsTheMachine() {
    assertThat(threads(List.of(demand(1, 10), demand(20, 10), demand(1, 10)), 2, null))
        .containsExactly(2, 1, 1);
  }

  @Example
  void runsThatFillTheMemoryUseTheIdleCores() {
    Schedule schedule = Schedule.of(Collections.nCopies(100, demand(1, 400)), machine(16), null);
    assertThat(schedule.mostAtOnce()).isEqualTo(2);
    assertThat(schedule.jobs()).extracting(Job::threads).containsOnly(8);
  }

  @Example
  void theUsersThreadsHoldButMemoryStillLimitsTheRunsAtOnce() {
    Schedule schedule = Schedule.of(Collections.nCopies(9, demand(1, 600)), machine(16), 3);
    assertThat(schedule.mostAtOnce()).isEqualTo(1);
    assertThat(schedule.jobs()).extracting(Job::threads).containsOnly(3);
  }

  @Property(tries = 300, seed = "1")
  void noRunHoldsLessOfTheCoresThanOfTheMemory(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 100) int cores) {
    Random random = new Random(seed);
    List<Demand> demands =
        Stream.generate(
                () ->
                    new Demand(
                        RUN,
                        Math.exp(5 * random.nextDouble()),
                        rising(1 + random.nextInt((int) HEAP), random.nextInt(20)),
                        1 + random.nextInt(64)))
            .limit(random.nextInt(40))
            .toList();
    List<Job> jobs = Schedule.of(demands, machine(cores), null).jobs();
    assertThat(jobs)
        .hasSameSizeAs(demands)
        .isSortedAccordingTo(Comparator.comparingDouble(Job::coreSeconds).reversed());
    for (Job job : jobs) {
      assertThat(job.cores()).isBetween(job.threads(), cores);
      assertThat(job.heapBytes() * cores).isLessThanOrEqualTo(job.cores() * HEAP);
    }
  }

  private static Demand demand(double seconds, long bytes) {
    return new Demand(RUN, seconds, rising(bytes, 0), 64);
  }

  private static IntToLongFunction rising(long bytes, long perThread) {
    return threads -> bytes + (threads - 1) * perThread;
  }

  private static Machine machine(int cores) {
    return new Machine(cores, HEAP, "");
  }

  private static List<Integer> threads(List<Demand> demands, int cores, Integer threads) {
    return Schedule.of(demands, machine(cores), threads).jobs().stream().map(Job::threads).toList();
  }
}
