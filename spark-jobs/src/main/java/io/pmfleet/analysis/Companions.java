package io.pmfleet.analysis;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The runs that {@code refine} added, by the runs that they refine. They are no nodes or seeds. */
public final class Companions {
  /** A companion, at its level from 1. */
  record Placed(int level, boolean fine, RunRecord run) {}

  /** One group may refine a run that another leaves as it is. */
  private record Owner(String group, String runId) {}

  private final Map<Owner, List<Placed>> byOwner = new HashMap<>();

  void add(String group, String runId, Placed companion) {
    byOwner.computeIfAbsent(new Owner(group, runId), owner -> new ArrayList<>()).add(companion);
  }

  /** Those of a group's runs, each once. A twin's are the twins of its run's. */
  List<Placed> of(String group, List<RunRecord> runs) {
    Map<String, Placed> found = new LinkedHashMap<>();
    for (RunRecord run : runs) {
      byOwner
          .getOrDefault(new Owner(group, run.id()), List.of())
          .forEach(companion -> found.putIfAbsent(companion.run().id(), companion));
    }
    return List.copyOf(found.values());
  }

  /** The runs, and then those of their companions that are not among them. */
  public List<RunRecord> addedTo(Collection<RunRecord> runs) {
    Map<String, RunRecord> all = new LinkedHashMap<>();
    runs.forEach(run -> all.put(run.id(), run));
    RunRecord.byGroup(runs)
        .forEach(
            (group, own) -> of(group, own).forEach(it -> all.putIfAbsent(it.run.id(), it.run)));
    return List.copyOf(all.values());
  }

  /** Whether any of the runs has companions. */
  boolean refineAny(Collection<RunRecord> runs, Selection selection) {
    return RunRecord.byGroup(runs).entrySet().stream()
        .anyMatch(it -> selection.takes(it.getKey()) && !of(it.getKey(), it.getValue()).isEmpty());
  }
}
