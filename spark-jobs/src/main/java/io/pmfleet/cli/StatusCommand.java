package io.pmfleet.cli;

import io.pmfleet.store.Campaign;
import io.pmfleet.store.Inventory;
import io.pmfleet.store.Manifest;
import io.pmfleet.tables.Tables;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "status",
    customSynopsis = "pmfleet status DIR [OPTION]...",
    description = "Shows the done, failed and missing runs of DIR, also while a campaign runs.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class StatusCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(paramLabel = "DIR", description = AnalysisOptions.CAMPAIGN)
  private String directory;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = command.commandLine().getOut();
    Campaign campaign = Campaign.existing(directory);
    Manifest manifest = campaign.manifest().orElse(new Manifest(List.of(), List.of()));
    Inventory inventory = Inventory.of(campaign, manifest);
    new Summary(inventory, directory)
        .printStatus(
            Set.copyOf(campaign.checkpoints().list()),
            new Tables(campaign).areCurrent(inventory),
            out);
    boolean sound =
        inventory.in(Inventory.State.FAILED).isEmpty()
            && inventory.in(Inventory.State.DAMAGED).isEmpty();
    return sound ? ExitStatus.DONE : ExitStatus.FAILED;
  }
}
