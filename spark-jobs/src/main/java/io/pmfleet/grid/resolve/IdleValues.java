package io.pmfleet.grid.resolve;

import io.pmfleet.diagnostics.Place;
import io.pmfleet.keys.Key;
import io.pmfleet.keys.Keys;
import io.pmfleet.keys.RunKeys;
import io.pmfleet.settings.CandidateRun;
import io.pmfleet.settings.ReadingLog;
import io.pmfleet.settings.Setting;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds rows that look different and simulate the same, as they vary a key that they do not use.
 */
final class IdleValues {
  private static final List<Key<?>> OF_LINEAR_SPECTRUM =
      List.of(Keys.OMEGA_B, Keys.N_S, Keys.SIGMA8, Keys.A_S, Keys.LINEAR_PK);

  /** A key among the rows of one table, one group or one snapshot. */
  private record Scope(Key<?> key, String kind, String name) {}

  private record Finding(Place place, String problem) {}

  private final Map<Scope, Object> firstValues = new HashMap<>();
  private final Map<Scope, Finding> findings = new LinkedHashMap<>();

  /** A product of gravity and fr0 is meant to have Newtonian rows. */
  private final Set<Scope> usedInGroup = new HashSet<>();

  /** Takes note of a key that a row gives, and that not every run uses. */
  void see(CandidateRun row, Key<?> key, boolean used) {
    RunKeys values = row.values();
    boolean isColumn = row.isFrom(Setting.Origin.TABLE, key);
    Scope scope =
        isColumn
            ? new Scope(key, "table", row.placeOf(key).file())
            : new Scope(key, "group", values.text(Keys.GROUP));
    if (used) {
      if (!isColumn) {
        usedInGroup.add(scope);
      }
      return;
    }
    // A spreadsheet saves merged cells as one value, with empty cells below it.
    boolean lostItsTheory =
        isColumn
            && key.use().isOfAModel()
            && key != Keys.LINEAR_PK_Z
            && key.fallback().isEmpty()
            && values.number(key) != 0
            && !row.isGiven(Keys.GRAVITY);
    if (varies(scope, values) || lostItsTheory) {
      String problem = "some rows give it to no effect, such as this, since it needs ";
      findings.putIfAbsent(scope, new Finding(row.place(), problem + key.use().condition()));
    }
  }

  /** A snapshot's particles do not follow the keys of the linear spectrum. */
  void seeStart(CandidateRun row) {
    String snapshot = row.values().get(Keys.INITIAL_SNAPSHOT);
    if (snapshot == null) {
      return;
    }
    for (Key<?> key : OF_LINEAR_SPECTRUM) {
      Scope scope = new Scope(key, "snapshot", row.file(Keys.INITIAL_SNAPSHOT).toString());
      if (row.isGiven(key) && varies(scope, row.values())) {
        String problem =
            "it varies among rows that start from one snapshot, where it changes only pk_linear";
        findings.putIfAbsent(scope, new Finding(row.placeOf(key), problem));
      }
    }
  }

  /** Warns of each finding, but for the keys that have been named already. */
  void report(ReadingLog log, Set<Key<?>> named) {
    findings.forEach(
        (scope, it) -> {
          if (!usedInGroup.contains(scope) && !named.contains(scope.key())) {
            log.warn(it.place(), scope.key().name(), it.problem(), "");
          }
        });
  }

  private boolean varies(Scope scope, RunKeys values) {
    Object value = values.require(scope.key());
    return !firstValues.computeIfAbsent(scope, first -> value).equals(value);
  }
}
