package io.pmfleet.cli;

import io.pmfleet.diagnostics.Fault;
import io.pmfleet.keys.Key;
import io.pmfleet.keys.Keys;
import io.pmfleet.store.Manifest;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;

/**
 * Names a grid's runs so that a user knows them: by row, label, and the keys that tell them apart.
 */
final class RunNames {
  private final Map<String, Manifest.Row> firstRows = new HashMap<>();
  private final Set<String> varying = new HashSet<>();

  RunNames(Manifest manifest) {
    manifest.rows().forEach(row -> firstRows.putIfAbsent(row.runId(), row));
    Map<String, String> seen = new HashMap<>();
    for (Manifest.Entry run : manifest.runs()) {
      run.keys()
          .toMap()
          .forEach(
              (name, value) -> {
                if (!Objects.requireNonNullElse(seen.putIfAbsent(name, value), value)
                    .equals(value)) {
                  varying.add(name);
                }
              });
    }
  }

  String of(Manifest.Entry run) {
    StringJoiner name = new StringJoiner("  ").add(run.id());
    Manifest.Row row = firstRows.get(run.id());
    name.add(row == null ? "twin" : "row " + row.row());
    if (row != null && row.label() != null) {
      name.add(Fault.quote(row.label()));
    }
    Map<String, String> values = run.keys().toMap();
    for (Key<?> key : Keys.OF_RUN) {
      if (varying.contains(key.name()) && values.containsKey(key.name())) {
        name.add(key.name() + "=" + values.get(key.name()));
      }
    }
    // A label must not be able to steer the terminal.
    return name.toString().replaceAll("\\p{Cc}", "?");
  }
}
