package io.pmfleet.release;

import static org.assertj.core.api.Assertions.assertThat;

import io.pmfleet.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No result drifts under an identity that release 1.0.0 gave out. */
class ReleasedResultsTest {
  /** The stopped run was suspended for this long before its checkpoint. */
  private static final double SUSPENDED_SECONDS = 30;

  @TempDir Path folder;

  @Test
  void pinnedRunsKeepTheirIdentitiesAndSpectra() throws IOException {
    Release.pmfleet("run", Release.FIXTURES.resolve("pinned.yaml"), "--out", folder);

    Results.assertAsReleased(folder, "pinned");
  }

  @Test
  void aStoppedCampaignGoesOnFromItsCheckpoint() throws IOException {
    Path stopped = Release.FIXTURES.resolve("stopped");
    Path out = folder.resolve("out");
    try (Stream<Path> files = Files.walk(stopped)) {
      for (Path file : files.toList()) {
        Files.copy(file, out.resolve(stopped.relativize(file)));
      }
    }

    Invocation run =
        Release.pmfleet("simulate", Release.FIXTURES.resolve("stopped.yaml"), "--out", out);

    assertThat(run.err()).doesNotContain("starts again");
    // Only the checkpoint knows of that time: the whole run takes about a second.
    assertThat(StoredTable.of(out, "runs").rows().get(0).getDouble("wall_seconds", 0))
        .isGreaterThan(SUSPENDED_SECONDS);
    Results.assertAsReleased(out, "stopped");
  }
}
