package io.pmfleet.cli;

import io.pmfleet.store.Campaign;
import io.pmfleet.store.Inventory;
import io.pmfleet.store.Inventory.State;
import io.pmfleet.store.Manifest;
import io.pmfleet.tables.Tables;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "status",
    customSynopsis = "pmfleet status DIR [OPTION]...",
    description = "Shows the done, failed and missing runs of DIR, also while a campaign runs.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class StatusCommand extends Subcommand {

  @Parameters(paramLabel = "DIR", description = AnalysisOptions.CAMPAIGN)
  private String directory;

  @Override
  public Integer call() throws IOException {

    Campaign campaign = Campaign.existing(directory);
    Manifest manifest = campaign.manifest().orElse(new Manifest(List.of(), List.of()));
    Inventory inventory = Inventory.of(campaign, manifest);
    Set<String> checkpoints = Set.copyOf(campaign.checkpoints().list());
    Tables tables = new Tables(campaign, out()::println);
    boolean current = tables.areCurrent(inventory);
    new Summary(inventory, directory).printStatus(checkpoints, current, out());
    boolean sound = inventory.in(State.FAILED).isEmpty() && inventory.in(State.DAMAGED).isEmpty();
    return sound && !tables.areDamaged() ? ExitStatus.DONE : ExitStatus.FAILED;
  }
}
