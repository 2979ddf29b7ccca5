package io.pmfleet.analysis;

import io.pmfleet.diagnostics.Refusal;
import io.pmfleet.formats.text.Amounts;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/** Decides which of a campaign's runs an analysis can use, and warns of the others. */
public final class RunTriage {
  private final List<RunRecord> runs;

  /** The ids of the runs that have a twin, finished or not. */
  private final Set<String> twinned;

  private final Consumer<String> warnings;
  private final Set<String> named = new HashSet<>();

  RunTriage(List<RunRecord> runs, Set<String> twinned, Consumer<String> warnings) {
    this.runs = runs;
    this.twinned = twinned;
    this.warnings = warnings;
  }

  /** Those of the runs that hold the vector. Says what is left out, and refuses if all are. */
  public List<RunRecord> usable(List<RunRecord> picked, DataVector vector) {
    if (vector.boost() && picked.stream().allMatch(run -> run.node().isNewtonian())) {
      throw new Refusal(
          "Newtonian runs have no boost", "Pick runs with modified gravity, or leave --boost out");
    }
    List<RunRecord> failed = picked.stream().filter(RunRecord::failed).toList();
    if (!failed.isEmpty()) {
      warnings.accept(
          "%s of %s failed, and %s left out. The first, %s: %s"
              .formatted(
                  Words.count(failed.size()),
                  Amounts.count(picked.size(), "run"),
                  failed.size() == 1 ? "is" : "are",
                  failed.get(0).id(),
                  failed.get(0).error()));
    }
    long waiting = picked.stream().filter(run -> !run.done() && !run.failed()).count();
    if (waiting > 0) {
      String all = Words.count(picked.size());
      warnings.accept(
          "left out, as not finished yet: " + Amounts.count(waiting, "run") + " of " + all);
    }
    warnOfTwinless(picked, vector.boost());
    long newtonian = picked.stream().filter(run -> run.node().isNewtonian()).count();
    if (vector.boost() && newtonian > 0) {
      warnings.accept(
          "left out, as they have no boost: " + Amounts.count(newtonian, "Newtonian run"));
    }
    List<RunRecord> usable = picked.stream().filter(vector::isIn).toList();
    if (usable.isEmpty()) {
      throw new Refusal(
          "none of these runs has finished" + (vector.boost() ? " with its twin" : ""),
          "See 'pmfleet status', and run the grid again");
    }
    warnOfFarOff(usable);
    return usable;
  }

  private void warnOfTwinless(List<RunRecord> picked, boolean boost) {
    List<RunRecord> twinless =
        picked.stream().filter(r -> r.done() && !r.node().isNewtonian() && !r.hasBoost()).toList();
    long lost = twinless.stream().filter(run -> twinned.contains(run.id())).count();
    if (lost > 0) {
      warnings.accept(
          "no boost for " + Amounts.count(lost, "run") + " whose twin failed or has not finished");
    }
    if (boost
        && lost == 0
        && picked.stream().noneMatch(RunRecord::hasBoost)
        && !twinless.isEmpty()) {
      throw new Refusal("these runs have no twins, so no boost", "Run them with twin = true");
    }
    if (boost && lost < twinless.size()) {
      warnings.accept(
          "no boost for " + Amounts.count(twinless.size() - lost, "run") + " with twin = false");
    }
  }

  /** Those of the runs and their twins that are far from linear theory. */
  public List<RunRecord> farOff(List<RunRecord> used) {
    Set<String> ids = new HashSet<>();
    used.forEach(run -> Collections.addAll(ids, run.id(), Objects.toString(run.twinId(), "")));
    return runs.stream().filter(run -> run.warning() != null && ids.contains(run.id())).toList();
  }

  /** Names each once, however often it is used. */
  private void warnOfFarOff(List<RunRecord> used) {
    List<RunRecord> off = farOff(used).stream().filter(run -> named.add(run.id())).toList();
    if (!off.isEmpty()) {
      warnings.accept(
          "this uses %s far from linear theory: %s. %s: %s"
              .formatted(
                  Amounts.count(off.size(), "run"),
                  Words.some(off.stream().map(RunRecord::id).toList()),
                  off.size() == 1 ? "Its warning" : "The first's warning",
                  off.get(0).warning()));
    }
  }
}
