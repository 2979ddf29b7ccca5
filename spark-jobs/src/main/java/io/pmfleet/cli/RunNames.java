package io.pmfleet.cli;

import io.pmfleet.diagnostics.Fault;
import io.pmfleet.keys.Key;
import io.pmfleet.keys.Keys;
import io.pmfleet.keys.RunKeys;
import io.pmfleet.store.Manifest;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/**
 * Names a grid's runs so that a user knows them: by row, label, and the keys that tell them apart.
 */
final class RunNames {
  private final Map<String, Manifest.Row> firstRows = new HashMap<>();
  private final Set<Key<?>> varying = new HashSet<>();

  RunNames(Manifest manifest) {
    manifest.rows().forEach(row -> firstRows.putIfAbsent(row.runId(), row));
    RunKeys seen = new RunKeys();
    for (Manifest.Entry run : manifest.runs()) {
      RunKeys keys = run.run().keys();
      Keys.OF_RUN.forEach(key -> compare(key, keys, seen));
    }
  }

  /** A run that does not use a key does not differ in it. */
  private <T> void compare(Key<T> key, RunKeys keys, RunKeys seen) {
    T value = keys.get(key);
    if (value != null) {
      seen.setIfAbsent(key, value);
      if (!seen.is(key, value)) {
        varying.add(key);
      }
    }
  }

  String of(Manifest.Entry run) {
    StringJoiner name = new StringJoiner("  ").add(run.id());
    Manifest.Row row = firstRows.get(run.id());
    name.add(row == null ? "twin" : "row " + row.row());
    if (row != null && row.label() != null) {
      name.add(Fault.quote(row.label()));
    }
    RunKeys keys = run.run().keys();
    for (Key<?> key : Keys.OF_RUN) {
      if (varying.contains(key) && keys.get(key) != null) {
        name.add(key.name() + "=" + keys.text(key));
      }
    }
    // A label must not be able to steer the terminal.
    return name.toString().replaceAll("\\p{Cc}", "?");
  }
}
