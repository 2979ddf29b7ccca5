package io.pmfleet.release;

import static org.assertj.core.api.Assertions.assertThat;

import io.pmfleet.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The fixtures that release 1.0.0 wrote. The README beside them says how. */
final class Release {
  static final Path FIXTURES = Path.of("src/test/resources/io/pmfleet/release");
  private static final String SOURCE =
      "# Source: the output of pmfleet 1.0.0 (29d9620). See README.md.";

  private Release() {}

  /** A fixture's lines, without its comments. */
  static List<String> lines(String name) throws IOException {
    return Files.readAllLines(FIXTURES.resolve(name)).stream()
        .filter(line -> !line.startsWith("#"))
        .toList();
  }

  static void write(String name, String legend, List<String> lines) throws IOException {
    Files.write(
        FIXTURES.resolve(name),
        Stream.concat(Stream.of(SOURCE, "# " + legend), lines.stream()).toList());
  }

  /** Carries out a command that must succeed. */
  static Invocation pmfleet(Object... args) {
    Invocation done = Invocation.of(args);
    assertThat(done.status()).as("%s: %s%s", List.of(args), done.out(), done.err()).isZero();
    return done;
  }
}
