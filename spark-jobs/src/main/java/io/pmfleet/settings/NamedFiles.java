package io.pmfleet.settings;

import io.pmfleet.diagnostics.Fault;
import io.pmfleet.diagnostics.Notes;
import io.pmfleet.diagnostics.Place;
import io.pmfleet.diagnostics.Refusal;
import io.pmfleet.io.InputContent;
import io.pmfleet.io.Location;
import io.pmfleet.keys.InputFormat;
import io.pmfleet.keys.Key;
import io.pmfleet.keys.RunKeys;
import io.pmfleet.run.Inputs;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Reads the files that a grid names, each once. */
public final class NamedFiles {
  record Request(Key<?> key, InputFormat format, Location file, RunKeys given) {}

  /** A file that has been read, at its absolute location. */
  record Loaded(String location, String hash, InputContent content) {}

  private final Inputs inputs = new Inputs();
  private final Map<Request, Optional<Loaded>> files = new HashMap<>();

  public Inputs inputs() {
    return inputs;
  }

  /** Nothing if the file is refused, which is reported for the first place that names it. */
  Optional<Loaded> load(Request request, Place place, ReadingLog log) {
    Supplier<Loaded> reader =
        () ->
            blaming(place, request.key().name(), request.file(), () -> read(request, log.notes()));
    return files.computeIfAbsent(request, first -> log.attempt(reader));
  }

  private Loaded read(Request request, Notes notes) {
    InputContent content = request.format().reader().read(request.file(), request.given(), notes);
    String hash = content.contentHash();
    inputs.add(request.key(), hash, content);
    return new Loaded(request.file().absolute().toString(), hash, content);
  }

  /** Reads a file. A fault of the file as a whole, such as its absence, gets the line naming it. */
  public static <T> T blaming(Place place, String key, Location file, Supplier<T> reader) {
    try {
      return reader.get();
    } catch (Refusal refusal) {
      UnaryOperator<Fault> moved =
          fault ->
              fault.place().equals(file.place())
                  ? place.fault(key, file + ": " + fault.problem(), fault.remedy())
                  : fault;
      throw new Refusal(refusal.faults().stream().map(moved).toList());
    }
  }
}
