package io.pmfleet.settings;

import io.pmfleet.diagnostics.Place;
import io.pmfleet.diagnostics.Refusal;
import io.pmfleet.io.Location;
import java.util.function.Supplier;

/** Files that a grid names. */
public final class NamedFiles {
  private NamedFiles() {}

  /** Reads a file. A fault of the file as a whole, such as its absence, gets the line naming it. */
  public static <T> T blaming(Place place, String key, Location file, Supplier<T> reader) {
    try {
      return reader.get();
    } catch (Refusal refusal) {
      throw new Refusal(
          refusal.faults().stream()
              .map(
                  fault ->
                      fault.place().equals(file.place())
                          ? place.fault(key, file + ": " + fault.problem(), fault.remedy())
                          : fault)
              .toList());
    }
  }
}
