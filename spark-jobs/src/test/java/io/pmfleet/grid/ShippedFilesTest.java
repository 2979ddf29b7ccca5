package io.pmfleet.grid;

import static org.assertj.core.api.Assertions.assertThat;

import io.pmfleet.grid.read.GridReader;
import io.pmfleet.io.Location;
import io.pmfleet.keys.Alias;
import io.pmfleet.keys.Key;
import io.pmfleet.keys.KeySpellings;
import io.pmfleet.keys.Keys;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The grids and the pages that come with pmfleet agree with its code. */
class ShippedFilesTest {
  private static final Path ROOT = Path.of("..");
  private static final String TABLE_HEAD =
      "| Key | Default | Values | Meaning | Only with | Also read as |\n| --- | --- | --- | --- | --- | --- |\n";

  static List<Path> grids() throws IOException {
    try (Stream<Path> files = Files.walk(ROOT.resolve("param-grids"))) {
      // exact.yaml starts from snapshots that a script writes.
      return files
          .filter(file -> !file.endsWith("exact.yaml"))
          .filter(file -> file.toString().matches(".*\\.(yaml|csv|ini)"))
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("grids")
  void everyGridIsReadWithoutAWarning(Path file) {
    Grid grid = GridReader.read(Location.asTyped(file.toString()), List.of());
    assertThat(grid.runs()).isNotEmpty().allMatch(run -> run.spec(grid.inputs()).box() > 0);
    // The paper's grids here measure the very settings that are warned of. The last says it warns.
    assertThat(grid.notes().stream().anyMatch(note -> note.startsWith("Warning")))
        .as(grid.notes().toString())
        .isEqualTo(
            file.endsWith("paper/halos.yaml")
                || file.endsWith("paper/statistics.yaml")
                || file.endsWith("paper/solvers.yaml")
                || file.endsWith("paper/fr.yaml")
                || file.endsWith("training-overnight.yaml"));
  }

  @Test
  void theGridsInTheManualAreRead() throws IOException {
    String page = Files.readString(ROOT.resolve("docs/grids.md"));
    List<String> examples =
        Pattern.compile("(?s)```yaml\n(.*?)```")
            .matcher(page)
            .results()
            .map(block -> block.group(1))
            .toList();
    try (UserFolder user = new UserFolder()) {
      user.write("design.csv", "Om,s8\n0.3,0.8\n");
      user.write("design.txt", "matter s8(LCDM) s8(MG)\n0.3 0.8 1\n");
      assertThat(examples).isNotEmpty().allMatch(example -> !user.yaml(example).rows().isEmpty());
    }
  }

  @Test
  void thePageOfKeysIsCurrent() throws IOException {
    Path file = ROOT.resolve("docs/keys.md");
    String page = Files.readString(file);
    String current =
        page.substring(0, page.indexOf(TABLE_HEAD))
            + TABLE_HEAD
            + Keys.ALL.stream().map(ShippedFilesTest::row).collect(Collectors.joining());
    if (Boolean.getBoolean("pmfleet.writeKeys")) {
      Files.writeString(file, current);
    }
    assertThat(Files.readString(file))
        .as("run this test with -Dpmfleet.writeKeys=true")
        .isEqualTo(current);
  }

  @Test
  void noTwoKeysShareASpelling() {
    for (Key<?> key : Keys.ALL) {
      Stream.concat(Stream.of(key.name()), key.aliases().stream().map(Alias::name))
          .forEach(
              name ->
                  assertThat(KeySpellings.find(name).map(it -> it.key().name() + it.alias().name()))
                      .contains(key.name() + name));
    }
  }

  private static String row(Key<?> key) {
    String aliases =
        key.aliases().stream()
            .map(
                alias ->
                    "`"
                        + alias.name()
                        + "`"
                        + (alias.meaning().isEmpty() ? "" : " (as " + alias.meaning() + ")"))
            .collect(Collectors.joining(", "));
    String values = key.domain().range() + (key.unit().isEmpty() ? "" : ", in " + key.unit());
    return "| "
        + String.join(
            " | ",
            "`" + key + "`",
            key.defaultInWords(),
            values,
            key.help(),
            key.use().condition(),
            aliases)
        + " |\n";
  }
}
