package io.pmfleet.diagnostics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** What the user should know about how their files were read. Each thing is said once. */
public final class Notes {
  private static final int SHOWN_OF_A_KIND = 5;

  private final Set<String> lines = new LinkedHashSet<>();
  private final Map<String, Integer> counts = new HashMap<>();
  private final Map<String, Integer> leftOut = new TreeMap<>();

  /** Says something, as a clause with no full stop. */
  public void say(Place place, String clause) {
    lines.add(place.fault("", clause, "").toString());
  }

  /** Says something of which a grid may hold thousands: only the first few are shown. */
  public void sayOneOf(String kind, Place place, String clause) {
    addOneOf(kind, place.fault("", clause, "").toString());
  }

  /** Warns of what may be a mistake, and does not stop the run. */
  public void warn(Place place, String key, String problem, String remedy) {
    String kind = key.isEmpty() ? "warnings" : "warnings on " + key;
    addOneOf(kind, "Warning: " + place.fault(key, problem, remedy));
  }

  public List<String> lines() {
    List<String> all = new ArrayList<>(lines);
    leftOut.forEach((kind, count) -> all.add("Not shown: " + count + " more " + kind + "."));
    return List.copyOf(all);
  }

  private void addOneOf(String kind, String line) {
    if (lines.contains(line)) {
      return;
    }
    if (counts.merge(kind, 1, Integer::sum) <= SHOWN_OF_A_KIND) {
      lines.add(line);
    } else {
      leftOut.merge(kind, 1, Integer::sum);
    }
  }
}
