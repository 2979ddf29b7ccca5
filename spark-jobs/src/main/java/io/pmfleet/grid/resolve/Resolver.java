package io.pmfleet.grid.resolve;

import io.pmfleet.diagnostics.Place;
import io.pmfleet.formats.snapshot.SnapshotFile;
import io.pmfleet.grid.Grid;
import io.pmfleet.io.InputContent;
import io.pmfleet.keys.Key;
import io.pmfleet.keys.Keys;
import io.pmfleet.keys.RunKeys;
import io.pmfleet.pysco.PyscoNotes;
import io.pmfleet.pysco.PyscoSpelling;
import io.pmfleet.run.Doubts;
import io.pmfleet.run.Run;
import io.pmfleet.settings.CandidateRun;
import io.pmfleet.settings.Draft;
import io.pmfleet.settings.ReadingLog;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Turns drafts into rows and runs: fills in defaults, reads input files, checks, and identifies.
 */
public final class Resolver {
  private final ReadingLog log;

  private final LinearSources linearSources;

  private final UnusedKeys unusedKeys = new UnusedKeys();
  private final Doubts doubts = new Doubts();
  private final List<Grid.Row> rows = new ArrayList<>();
  private final Map<Run, Run> runs = new LinkedHashMap<>();

  public Resolver(ReadingLog log) {
    this.log = log;
    linearSources = new LinearSources(log);
  }

  public void add(Draft draft) {
    CandidateRun row = new CandidateRun(draft, log);
    RunKeys values = row.values();
    unusedKeys.see(row);
    values.dropUnused();
    Optional<SnapshotFile> snapshot = SnapshotStarts.resolve(row);
    if (snapshot.isEmpty() && values.get(Keys.INITIAL_SNAPSHOT) != null) {
      return;
    }
    if (snapshot.isEmpty()) {
      values.setIfAbsent(Keys.MESH, 2 * values.require(Keys.PARTICLES));
    }
    values.setIfAbsent(Keys.PK_MESH, values.require(Keys.MESH));
    Rules.check(
        row,
        snapshot.isPresent()
            ? (double) snapshot.get().count()
            : Math.pow(values.require(Keys.PARTICLES), 3));
    linearSources.resolve(row);
    for (Key<?> key : Keys.OF_RUN) {
      // A file that no rule has looked at is a part of the run all the same.
      if (values.file(key).isEmpty()) {
        row.input(key, InputContent.class);
      }
    }
    if (row.isSound()) {
      doubts
          .before(values, log.files().inputs(), row::refuse)
          .forEach(it -> row.warn(it.key(), it.problem(), it.remedy()));
    }
    // Once the grid is refused, its rows are only checked.
    if (row.isSound() && log.faults().count() == 0) {
      LatticeBeat.warn(row);
      PyscoNotes.onRow(row, log);
      SharpeningRange.warn(row, linearSources);
      String label = values.get(Keys.LABEL);
      String group = values.get(Keys.GROUP);
      values.set(Keys.LABEL, null);
      values.set(Keys.GROUP, null);
      Run run = runs.computeIfAbsent(new Run(values), first -> first);
      run.twin().ifPresent(twin -> runs.putIfAbsent(twin, twin));
      rows.add(new Grid.Row(rows.size(), label, group, run, draft.place()));
    }
  }

  /** The grid, or a refusal with every fault found. */
  public Grid finish(Place file) {
    linearSources.finish();
    unusedKeys.report(log);
    log.faults().refuseIfAny();
    long repeats = rows.size() - rows.stream().map(Grid.Row::run).distinct().count();
    if (repeats > 0) {
      String share = repeats + " of " + rows.size() + " rows";
      log.say(file, share + " ask for the same run as an earlier row; it runs once");
    }
    return new Grid(
        List.copyOf(rows),
        List.copyOf(runs.keySet()),
        log.files().inputs(),
        log.notes().lines(),
        new PyscoSpelling(log.pyscoTexts()));
  }
}
