package io.pmfleet.analysis;

import io.pmfleet.keys.InputFile;
import io.pmfleet.keys.Keys;
import io.pmfleet.keys.RunKeys;
import io.pmfleet.run.Run;
import io.pmfleet.store.Inventory;
import io.pmfleet.store.Manifest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Joins the rows of the grid that was run last to their runs, at about a kilobyte a run. */
final class RunIndex {
  private record Keyed(RunKeys node, long seed, boolean paired, @Nullable String twinId) {}

  private final Map<String, Keyed> keyed = new HashMap<>();
  private final Map<String, Inventory.Finding> outcomes = new HashMap<>();

  /** Runs of many seeds share one node. */
  private final Map<RunKeys, RunKeys> nodes = new HashMap<>();

  /** Each input file, by the hash of its content. */
  private final Map<String, InputFile> files = new HashMap<>();

  private final Set<String> takenNames = new HashSet<>();

  private RunIndex() {}

  /** Every run of the grid in its order, and then the automatic twins. */
  static List<RunRecord> read(Inventory inventory) {
    var catalogue = new RunIndex();
    inventory.findings().forEach(catalogue::add);
    return catalogue.records(inventory.manifest().rows());
  }

  private void add(Inventory.Finding finding) {
    Run run = finding.run().run();
    String id = run.id();
    RunKeys node = run.keys().without(List.of(Keys.SEED, Keys.PAIRED));
    run.keys().forEachFile((key, file) -> node.setFile(key, namedByContent(file)));
    long seed = Objects.requireNonNullElse(run.get(Keys.SEED), 0L);
    boolean paired = run.keys().is(Keys.PAIRED, true);
    keyed.put(id, new Keyed(nodes.computeIfAbsent(node, n -> n), seed, paired, run.twinId()));
    outcomes.put(id, finding);
  }

  /**
   * One path can mean two files, from two folders, and two paths one. Each content gets one name.
   */
  private InputFile namedByContent(InputFile file) {
    String path = file.path();
    return files.computeIfAbsent(
        file.hash(),
        hash ->
            new InputFile(
                takenNames.add(path) ? path : path + " (" + hash.substring(0, 8) + ")",
                file.location(),
                hash));
  }

  private List<RunRecord> records(List<Manifest.Row> rows) {
    Map<String, List<Manifest.Row>> needing = new LinkedHashMap<>();
    rows.forEach(row -> needing.computeIfAbsent(row.runId(), id -> new ArrayList<>(1)).add(row));
    Map<String, List<Manifest.Row>> serving = new HashMap<>();
    for (Manifest.Row row : rows) {
      String twinId = Objects.requireNonNull(keyed.get(row.runId())).twinId();
      if (twinId != null) {
        needing.putIfAbsent(twinId, List.of());
        serving.computeIfAbsent(twinId, id -> new ArrayList<>(1)).add(row);
      }
    }
    List<RunRecord> records = new ArrayList<>();
    needing.forEach(
        (id, own) -> records.add(describe(id, own, serving.getOrDefault(id, List.of()))));
    return records;
  }

  private RunRecord describe(String id, List<Manifest.Row> own, List<Manifest.Row> served) {
    Keyed run = Objects.requireNonNull(keyed.get(id));
    return new RunRecord(
        id,
        names(own.isEmpty() ? served : own, Manifest.Row::group),
        names(served, Manifest.Row::group),
        names(own, Manifest.Row::label),
        own.isEmpty(),
        run.node(),
        run.seed(),
        run.paired(),
        isDone(id) && isDone(run.twinId()) ? run.twinId() : null,
        Objects.requireNonNull(outcomes.get(id)));
  }

  private boolean isDone(@Nullable String id) {
    Inventory.Finding outcome = outcomes.get(id);
    return outcome != null && outcome.state() == Inventory.State.DONE;
  }

  private static List<String> names(
      List<Manifest.Row> rows, Function<Manifest.Row, @Nullable String> name) {
    return rows.stream().map(row -> Objects.toString(name.apply(row), "")).distinct().toList();
  }
}
