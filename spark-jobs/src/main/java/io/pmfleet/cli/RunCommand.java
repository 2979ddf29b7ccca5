package io.pmfleet.cli;

import io.pmfleet.grid.read.GridReader;
import io.pmfleet.io.Location;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "run",
    customSynopsis = "pmfleet run GRID --out DIR [OPTION]...",
    description = "Runs what the grid asks for and DIR does not hold yet, then writes the tables.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class RunCommand implements Callable<Integer> {
  @Spec private CommandSpec command;
  @Mixin private CampaignOptions campaign;
  @Mixin private GridOptions options;
  @Mixin private SparkOptions spark;

  @Parameters(paramLabel = "GRID", description = GridOptions.GRID)
  private String file;

  @Override
  public Integer call() throws IOException {
    return campaign.carryOut(
        () -> GridReader.read(Location.asTyped(file), options.settings()),
        options.threads(),
        spark.engine(),
        command.commandLine());
  }
}
