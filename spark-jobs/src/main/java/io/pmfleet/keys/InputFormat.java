package io.pmfleet.keys;

import io.pmfleet.diagnostics.Notes;
import io.pmfleet.formats.snapshot.SnapshotFile;
import io.pmfleet.formats.text.Numbers;
import io.pmfleet.io.InputContent;
import io.pmfleet.io.Location;
import io.pmfleet.kernel.config.Start;
import java.util.List;
import java.util.function.BiFunction;

/**
 * How the file that a key names is read.
 *
 * @param words the key's values that are no paths
 * @param needs the keys that the reader sees, where a row gives them
 */
public record InputFormat(Reader reader, List<String> words, List<Key<?>> needs) {
  /** Reads a file, or throws a refusal. */
  @FunctionalInterface
  public interface Reader {
    InputContent read(Location file, RunKeys given, Notes notes);
  }

  /** A file that is read in the same way for every row. */
  public static InputFormat of(BiFunction<Location, Notes, InputContent> reader, String... words) {
    return new InputFormat(
        (file, given, notes) -> reader.apply(file, notes), List.of(words), List.of());
  }

  /** A snapshot to start from. Some formats do not state their box. */
  static InputFormat snapshot() {
    return new InputFormat(InputFormat::readSnapshot, List.of(), List.of(Keys.BOX));
  }

  private static SnapshotFile readSnapshot(Location file, RunKeys given, Notes notes) {

    SnapshotFile snapshot = SnapshotFile.open(file.toString(), given.get(Keys.BOX));
    if (snapshot.redshift() < 0 || snapshot.redshift() > Start.MAX_REDSHIFT) {
      throw file.refusal(
          "it is at z = " + Numbers.rounded(snapshot.redshift(), 6),
          "Give a snapshot whose redshift is " + Keys.Z_START.domain().range());
    }
    // Reads every particle, which finds the faults and the warnings.
    snapshot.contentHash();
    notes.sayOneOf("snapshots", file.place(), snapshot.toString());
    snapshot.warnings().forEach(warning -> notes.warn(file.place(), "", warning, ""));
    return snapshot;
  }
}
