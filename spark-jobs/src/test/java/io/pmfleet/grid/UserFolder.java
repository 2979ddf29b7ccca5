package io.pmfleet.grid;

import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import io.pmfleet.diagnostics.Refusal;
import io.pmfleet.grid.read.GridReader;
import io.pmfleet.io.Location;
import io.pmfleet.keys.Key;
import io.pmfleet.run.Run;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.apache.commons.io.file.PathUtils;

/** A user's folder of files, and the grids that are read from it. */
public final class UserFolder implements AutoCloseable {
  final Path folder;

  public UserFolder() {
    try {
      folder = Files.createTempDirectory("user");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Location write(String name, byte[] content) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      return Location.asTyped(Files.write(folder.resolve(name), content).toString());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Location write(String name, String text) {
    return write(name, text.getBytes(StandardCharsets.UTF_8));
  }

  public Grid read(String name, String text, String... with) {
    return GridReader.read(write(name, text), List.of(with));
  }

  Grid csv(String text, String... with) {
    return read("g.csv", text, with);
  }

  public Grid yaml(String text, String... with) {
    return read("g.yaml", text, with);
  }

  /** The lines of the refusal, without the folder. */
  public List<String> faults(String name, String text, String... with) {
    Refusal refusal = catchThrowableOfType(Refusal.class, () -> read(name, text, with));
    assertNotNull(refusal, "it should be refused");
    return refusal.getMessage().replace(folder + "/", "").lines().toList();
  }

  /** The grid that its own CSV form gives, read from another folder. */
  Grid throughCsv(Grid grid) {
    StringBuilder text = new StringBuilder();
    try {
      grid.writeCsv(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return read("elsewhere/written.csv", text.toString());
  }

  /** The run of some settings, with spaces between them. */
  static Run run(String settings) {
    List<String> with = settings.isEmpty() ? List.of() : List.of(settings.split(" "));
    return GridReader.single(null, with).rows().get(0).run();
  }

  public static List<String> ids(Grid grid) {
    return grid.rows().stream().map(row -> row.run().id()).toList();
  }

  public static <T> List<T> column(Grid grid, Key<T> key) {
    return grid.rows().stream().map(row -> row.run().get(key)).toList();
  }

  public static String notes(Grid grid) {
    return String.join("\n", grid.notes());
  }

  /** A made-up spectrum of a plausible shape and height, in (Mpc/h)³. */
  static double power(double k) {
    return 1.4e7 * k / Math.pow(1 + Math.pow(k / 0.025, 1.3), 2.65);
  }

  /** That spectrum from k = 0.001 to 100, each row in the format of two numbers. */
  public static String spectrum(String rowFormat) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i <= 100; i++) {
      double k = Math.pow(10, -3 + i / 20.0);
      text.append(String.format(Locale.ROOT, rowFormat, k, power(k))).append('\n');
    }
    return text.toString();
  }

  public static String spectrum() {
    return spectrum("  %.5E  %.5E");
  }

  @Override
  public void close() throws IOException {
    PathUtils.deleteDirectory(folder);
  }
}
