package io.pmfleet.cli.campaign;

import io.pmfleet.catalogue.Merge;
import io.pmfleet.cli.common.ExitStatus;
import io.pmfleet.cli.common.SparkOptions;
import io.pmfleet.cli.common.Subcommand;
import io.pmfleet.diagnostics.Place;
import io.pmfleet.engine.Engine;
import io.pmfleet.formats.text.Amounts;
import io.pmfleet.store.Campaign;
import io.pmfleet.tables.Tables;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "merge",
    customSynopsis = "pmfleet merge FROM... --into DIR [OPTION]...",
    description = "Copies other campaigns' runs into DIR, with their files and their grids.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class MergeCommand extends Subcommand {
  @Parameters(paramLabel = "FROM", arity = "1..*", description = "Campaigns, which are only read.")
  private List<String> sources;

  @Option(
      names = "--into",
      required = true,
      paramLabel = "DIR",
      description = "A campaign, or a new or empty folder.")
  private String directory;

  @Mixin private SparkOptions spark;

  @Override
  public Integer call() throws IOException {
    Engine engine = spark.engine();
    Campaign target = Campaign.at(directory);
    target.requireLinkedFolders();
    List<Campaign> campaigns = new ArrayList<>();
    for (String name : sources) {
      Campaign source = Campaign.existing(name);
      if (source.root().equals(target.root())) {
        throw Place.of(name).refusal("this is also the campaign of --into", "Leave it out");
      }
      campaigns.add(source);
    }
    Merge merge = new Merge(campaigns);
    merge.damage().forEach(err()::println);
    try (Closeable ignored = target.claim(err()::println)) {
      for (Merge.Gain gain : merge.into(target)) {
        out()
            .printf(
                Locale.ROOT,
                "%s: %s copied, %,d already stored%s; %s.%n",
                gain.source(),
                Amounts.count(gain.copied(), "run"),
                gain.present(),
                gain.checkpoints() == 0
                    ? ""
                    : ", " + Amounts.count(gain.checkpoints(), "checkpoint"),
                Amounts.count(gain.grids(), "grid"));
      }
      if (merge.unfinished() > 0) {
        err()
            .printf(
                "Warning: the merged grids lack the results of %s. To go on, run those grids with --out %s.%n",
                Amounts.count(merge.unfinished(), "run"), directory);
      }
      out()
          .println(
              TablesCommand.describe(target, new Tables(target, err()::println).update(engine)));
    }
    return merge.damage().isEmpty() ? ExitStatus.DONE : ExitStatus.FAILED;
  }
}
