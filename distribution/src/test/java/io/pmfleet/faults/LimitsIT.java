package io.pmfleet.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is refused before it takes memory, or touches a folder. */
class LimitsIT extends FaultScene {
  private static final Map<String, String> SMALL_HEAP = Map.of("PMFLEET_HEAP", "1g");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          groups: [{seeds: 1..1000000000000}]                                                | rows
          groups: [{sample: {method: latin, count: 1000000, ranges: {h: [0.6, 0.7]}}, seeds: 1..1000000}] | rows
          base: {mesh: 100000}                                                               | mesh
          base: {particles: 1024, mesh: 1024}                                                | PMFLEET_HEAP
          """)
  void aHugeGridIsRefusedInASmallHeap(String yaml, String cause) throws Exception {
    Folder out = folder("out");
    String grid = gridFile(yaml);
    Launch launch = launch(SMALL_HEAP, List.of("run", grid, "--out=" + out)).ends(2);
    assertThat(launch.err()).contains(grid + ", line 1", cause);
    assertThat(out.path()).doesNotExist();
  }

  @Test
  void aForeignFolderIsLeftAlone() throws Exception {
    Folder out = folder("thesis");
    Files.writeString(Files.createDirectories(out.path().resolve("runs")).resolve("notes"), "mine");
    assertRefusedUntouched(out, "neither empty nor a campaign");
  }

  @Test
  void aCampaignOfANewerFormatIsLeftAlone() throws Exception {
    Folder out = folder("future");
    Files.writeString(Files.createDirectories(out.path().resolve(".scratch")).resolve("a"), "new");
    Files.writeString(out.path().resolve("campaign.properties"), "format=3\n");
    assertRefusedUntouched(out, "Use a newer pmfleet");
  }

  private void assertRefusedUntouched(Folder out, String cause) throws Exception {
    Map<Path, String> before = out.everything();
    assertThat(run(THEORIES, out).ends(2).err()).contains(out.toString(), cause);
    assertThat(launch(Map.of(), List.of("simulate", "--out=" + out)).ends(2).err()).contains(cause);
    assertThat(out.everything()).isEqualTo(before);
  }
}
