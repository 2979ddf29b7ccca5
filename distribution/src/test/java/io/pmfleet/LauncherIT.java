package io.pmfleet;

import static org.assertj.core.api.Assertions.assertThat;

import io.pmfleet.kernel.result.Spectrum;
import io.pmfleet.store.Campaign;
import io.pmfleet.store.Manifest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Starts the launcher as a user does: through a link, from another folder, with a space in it. */
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class LauncherIT {
  private static final String GRID =
      """
      base: {particles: 16, mesh: 16, gravity: mu, mu0: 0.1}
      groups: [{seeds: 1..8}]
      """;

  @TempDir Path temporary;
  private Path folder;
  private Process process;

  @BeforeEach
  void makeFolder() throws IOException {
    folder = Files.createDirectory(temporary.resolve("my runs"));
    Files.createSymbolicLink(
        folder.resolve("link"), Path.of(System.getProperty("pmfleet.launcher")));
    Files.writeString(folder.resolve("grid.yaml"), GRID);
  }

  @AfterEach
  void endProcess() throws InterruptedException {
    process.destroyForcibly().waitFor();
  }

  @Test
  void aKilledCampaignEndsAsAnUndisturbedOneDoes() throws Exception {
    assertThat(run("calm").waitFor()).isZero();
    assertThat(text("out")).startsWith("16 runs done: 16 computed").contains("\nimport pandas");
    assertThat(text("err").lines()).isNotEmpty().allMatch(line -> line.matches("\\[[#-]+] .*"));

    run("rough");
    while (results() < 2) {
      assertThat(process.isAlive()).as(text("err")).isTrue();
      Thread.sleep(10);
    }
    process.destroyForcibly().waitFor();
    long stored = results();
    assertThat(stored).isLessThan(16);

    assertThat(run("rough").waitFor()).isZero();
    assertThat(text("out")).contains((16 - stored) + " computed, " + stored + " already");
    assertThat(spectra("rough")).hasSize(16).isEqualTo(spectra("calm"));
    assertThat(folder.resolve("rough/boosts/boosts.parquet")).isNotEmptyFile();
  }

  @Test
  void theHeapSetsWhatIsRefused() throws Exception {
    start(Map.of("PMFLEET_HEAP", "300m"), "run", "grid.yaml", "--out=out", "--with=particles=256");
    assertThat(process.waitFor()).isEqualTo(2);
    assertThat(text("err"))
        .startsWith("grid.yaml: --with replaces its particles.\ngrid.yaml, line ")
        .contains("PMFLEET_HEAP");
    assertThat(text("out")).isEmpty();
  }

  @Test
  void aMissingJavaIsNamed() throws Exception {
    assertThat(start(Map.of("JAVA_HOME", folder.toString()), "--version").waitFor()).isEqualTo(3);
    assertThat(text("err")).contains(folder + "/bin/java", "JAVA_HOME");
  }

  private Process run(String directory) throws IOException {
    return start(Map.of(), "run", "grid.yaml", "--out", directory, "--master", "local[2]");
  }

  private Process start(Map<String, String> environment, String... args) throws IOException {
    List<String> command = new ArrayList<>(List.of("./link"));
    command.addAll(List.of(args));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(temporary.resolve("out").toFile())
            .redirectError(temporary.resolve("err").toFile());
    builder.environment().putAll(environment);
    process = builder.start();
    return process;
  }

  private String text(String stream) throws IOException {
    return Files.readString(temporary.resolve(stream));
  }

  private List<Spectrum> spectra(String directory) throws IOException {
    Campaign campaign = Campaign.existing(folder.resolve(directory).toString());
    List<Spectrum> spectra = new ArrayList<>();
    for (Manifest.Entry run : campaign.manifest().orElseThrow().runs()) {
      spectra.addAll(campaign.attempts().result(run.id()).result().spectra());
    }
    return spectra;
  }

  private long results() throws IOException {
    Path results = folder.resolve("rough/results");
    if (!Files.exists(results)) {
      return 0;
    }
    try (Stream<Path> files = Files.walk(results)) {
      return files.filter(Files::isRegularFile).count();
    }
  }
}
