package io.pmfleet.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import io.pmfleet.diagnostics.Refusal;
import io.pmfleet.grid.Grid;
import io.pmfleet.keys.Keys;
import io.pmfleet.run.Run;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CampaignTest {
  @TempDir Path folder;

  @Test
  void aForeignFolderIsRefusedUntouched() throws IOException {
    Files.writeString(folder.resolve("thesis.tex"), "");
    assertRefusedUntouched("neither empty nor a campaign: it holds thesis.tex");
  }

  @Test
  void aNewerFormatIsRefusedUntouched() throws IOException {
    Files.writeString(folder.resolve("campaign.properties"), "format=3\n");
    assertRefusedUntouched("format 3");
  }

  @Test
  void aFileIsNoDirectory() throws IOException {
    Path file = Files.writeString(folder.resolve("out"), "");
    assertThatThrownBy(() -> Campaign.at(file.toString())).hasMessageContaining("is a file");
    assertThatThrownBy(() -> Campaign.at(file.resolve("below").toString()))
        .isInstanceOf(Refusal.class);
  }

  @Test
  void aFirstRunKilledBeforeItsMarkerLeavesAUsableFolder() throws IOException {
    Path leftover = Files.createDirectory(folder.resolve(".scratch")).resolve(".half.tmp");
    Files.writeString(leftover, "");
    Campaign campaign = Campaign.at(folder.toString());
    campaign.claim(note -> {}).close();
    assertThat(campaign.exists()).isTrue();
    assertThat(leftover).doesNotExist();
  }

  @Test
  void aSecondClaimWaitsForTheFirst() throws IOException {
    Campaign campaign = Campaign.at(folder.toString());
    Closeable first = campaign.claim(note -> {});
    assertThat(campaign.claimIfFree()).isNull();
    List<String> notes = new ArrayList<>();
    Closeable second =
        campaign.claim(
            note -> {
              notes.add(note);
              assertDoesNotThrow(first::close);
            });
    second.close();
    assertThat(notes).singleElement().asString().contains("Waiting");
  }

  @Test
  void theFirstResultOfARunStaysAndClearsItsFailure() throws IOException {
    Grid grid = Folders.grid(folder, "base: {particles: 8}");
    Run run = grid.runs().get(0);
    Attempts attempts =
        MadeUpRuns.campaign(folder.resolve("out"), grid, it -> MadeUpRuns.failed(it, "diverged"))
            .attempts();
    Attempt.Done first = MadeUpRuns.done(run, (it, z, ell, k) -> 1);
    attempts.store(first);
    attempts.store(MadeUpRuns.done(run, (it, z, ell, k) -> 2));
    assertThat(attempts.result(run.id()).result().spectra()).isEqualTo(first.result().spectra());
    assertThat(attempts.failedIds()).isEmpty();
  }

  @Test
  void aSurveyTellsEveryState() throws IOException {
    Grid grid = Folders.grid(folder, "base: {particles: 8}\ngroups: [{seeds: 1..6}]");
    Campaign campaign =
        MadeUpRuns.campaign(
            folder.resolve("out"),
            grid,
            run ->
                switch (run.require(Keys.SEED).intValue()) {
                  case 2 -> MadeUpRuns.failed(run, "diverged");
                  case 3 -> null;
                  default -> MadeUpRuns.done(run, (it, z, ell, k) -> 1);
                });
    List<Path> files =
        grid.runs().stream().map(run -> MadeUpRuns.resultFile(campaign, run.id())).toList();
    Folders.flipMiddleByte(files.get(3));
    Files.copy(files.get(0), files.get(4), StandardCopyOption.REPLACE_EXISTING);
    Manifest all = campaign.manifest().orElseThrow();

    Inventory inventory =
        Inventory.of(campaign, new Manifest(all.rows(), all.runs().subList(0, 5)));

    assertThat(all).isEqualTo(Manifest.of(grid));
    assertThat(inventory.findings())
        .extracting(finding -> finding.state().name())
        .containsExactly("DONE", "FAILED", "MISSING", "DAMAGED", "DAMAGED");
    assertThat(inventory.findings().get(1).cause()).isEqualTo("diverged");
    assertThat(inventory.otherResults()).isEqualTo(1);
  }

  private void assertRefusedUntouched(String words) throws IOException {
    Map<String, String> before = Folders.contents(folder);
    assertThatThrownBy(() -> Campaign.at(folder.toString()))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(words);
    assertThat(Folders.contents(folder)).isEqualTo(before);
  }
}
