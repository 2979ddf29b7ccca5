package io.pmfleet.release;

import static org.assertj.core.api.Assertions.assertThat;

import io.pmfleet.cli.Main;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.parquet.schema.Type;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Every command, option, key, alias, value and column of release 1.0.0 is still there. */
class ReleasedSurfaceTest {
  @TempDir Path folder;

  @Test
  void noCommandOrOptionHasGone() throws IOException {
    assertNoneHasGone("commands.txt", commands());
  }

  @Test
  void everyKeyAliasAndValueIsReadAsBefore() throws IOException {
    assertNoneHasGone("keys.txt", keys(folder));
  }

  @Test
  void noColumnHasGoneOrChangedItsType() throws IOException {
    assertNoneHasGone("columns.txt", columns(folder));
  }

  /** Writes the lists. The argument is an empty folder to work in. */
  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[0]);
    Release.write(
        "commands.txt", "A command, an option or a parameter's position, and a value.", commands());
    Release.write(
        "keys.txt", "A row of a CSV grid -> a key, as `plan --csv` prints it.", keys(folder));
    Release.write(
        "columns.txt", "A file, and a column of it with its Parquet type.", columns(folder));
    // Spark's threads would keep the JVM alive.
    System.exit(0);
  }

  private static void assertNoneHasGone(String list, List<String> today) throws IOException {
    List<String> released = Release.lines(list);
    assertThat(released).isNotEmpty();
    assertThat(released.stream().filter(line -> !today.contains(line)))
        .as("gone from " + list)
        .isEmpty();
  }

  private static List<String> commands() {
    List<String> lines = new ArrayList<>();
    describe("pmfleet", new CommandLine(Main.class).getCommandSpec(), lines);
    return lines;
  }

  private static void describe(String name, CommandSpec command, List<String> lines) {
    lines.add(name);
    for (OptionSpec option : command.options()) {
      for (String spelling : option.names()) {
        describe(name + " " + spelling, option, lines);
      }
    }
    command
        .positionalParameters()
        .forEach(it -> describe(name + " [" + it.index() + "]", it, lines));
    command
        .subcommands()
        .forEach((word, sub) -> describe(name + " " + word, sub.getCommandSpec(), lines));
  }

  private static void describe(String name, ArgSpec argument, List<String> lines) {
    lines.add(name);
    Iterable<String> values = argument.completionCandidates();
    if (values != null) {
      values.forEach(value -> lines.add(name + " " + value));
    }
  }

  /** Reads each listed row, whose cells are {@code name=value}, and gives the listed key. */
  private static List<String> keys(Path folder) throws IOException {
    for (String input : List.of("power.txt", "start.gadget")) {
      Files.copy(Release.FIXTURES.resolve(input), folder.resolve(input));
    }
    List<String> lines = new ArrayList<>();
    for (String line : Release.lines("keys.txt")) {
      String row = line.substring(0, line.indexOf(" -> "));
      String key = line.substring(line.indexOf(" -> ") + 4, line.lastIndexOf('='));
      String names = row.replaceAll("=[^,]*", "");
      String values = row.replaceAll("[^,=]*=", "");
      Path grid = Files.write(folder.resolve("grid.csv"), List.of(names, values));
      try (CSVParser read = csv(Release.pmfleet("plan", grid, "--csv").out())) {
        String value = read.getRecords().get(0).get(key).replace(folder + "/", "");
        lines.add(row + " -> " + key + "=" + value);
      }
    }
    return lines;
  }

  private static List<String> columns(Path folder) throws IOException {
    Path campaign = folder.resolve("campaign");
    Release.pmfleet("run", Release.FIXTURES.resolve("surface.yaml"), "--out", campaign);
    List<String> lines = new ArrayList<>();
    for (String table : List.of("rows", "runs", "spectra", "boosts")) {
      addColumns(table, StoredTable.of(campaign, table), lines);
    }
    Path snapshot = Release.FIXTURES.resolve("start.gadget");
    for (String command : List.of("covariance", "fisher", "training-set", "measure")) {
      List<Object> words = new ArrayList<>(List.of(command));
      words.addAll(
          switch (command) {
            case "measure" -> List.of(snapshot);
            case "covariance" ->
                List.of(campaign, "--k-max=0.07", "--group=fiducial", "--fitted=1");
            default -> List.of(campaign, "--k-max=0.07");
          });
      Path file = folder.resolve(command + ".parquet");
      words.add("--out=" + file);
      Release.pmfleet(words.toArray());
      addColumns(command, StoredTable.read(file), lines);
    }
    try (CSVParser printed = csv(Release.pmfleet("measure", snapshot).out())) {
      printed.getHeaderNames().forEach(name -> lines.add("measure's CSV: " + name));
    }
    return lines;
  }

  private static void addColumns(String file, StoredTable table, List<String> lines) {
    for (Type column : table.schema().getFields()) {
      lines.add(file + ": " + column.toString().replaceAll("\\s+", " "));
    }
  }

  private static CSVParser csv(String text) throws IOException {
    return CSVFormat.DEFAULT.builder().setHeader().get().parse(new StringReader(text));
  }
}
