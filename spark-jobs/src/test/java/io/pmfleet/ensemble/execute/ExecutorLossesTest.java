package io.pmfleet.ensemble.execute;

import static org.assertj.core.api.Assertions.assertThat;

import io.pmfleet.ensemble.plan.Job;
import io.pmfleet.grid.read.GridReader;
import io.pmfleet.run.Run;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class ExecutorLossesTest {
  private static final Run RUN = GridReader.single(null, List.of()).runs().get(0);

  @Property(tries = 100, seed = "1")
  void onlyKillersAreBlamedAndEveryOtherRunEndsOnce(
      @ForAll @Size(max = 5) Set<@IntRange(max = 29) Integer> killers) throws IOException {
    List<Job> jobs = IntStream.range(0, 30).mapToObj(i -> new Job(RUN, 1, 1, 0, i)).toList();
    List<Job> deadly = killers.stream().map(jobs::get).toList();
    List<Job> ended = new ArrayList<>();

    List<ExecutorLosses.Loss> blamed =
        ExecutorLosses.isolate(
            jobs,
            together -> {
              if (together.stream().anyMatch(deadly::contains)) {
                return together.stream()
                    .map(job -> new ExecutorLosses.Loss(job, "killed"))
                    .toList();
              }
              ended.addAll(together);
              return List.of();
            });

    assertThat(blamed)
        .extracting(ExecutorLosses.Loss::job)
        .containsExactlyInAnyOrderElementsOf(deadly);
    assertThat(ended).hasSize(30 - deadly.size()).doesNotHaveDuplicates();
  }
}
