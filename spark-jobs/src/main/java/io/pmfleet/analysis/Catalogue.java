package io.pmfleet.analysis;


import io.pmfleet.keys.Key;
import io.pmfleet.keys.Keys;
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
final class Catalogue {
  private record Keyed(Node node, long seed, boolean paired, @Nullable String twinId) {}

  private final Map<String, Keyed> keyed = new HashMap<>();
  private final Map<String, Inventory.Finding> outcomes = new HashMap<>();

  // Runs mostly repeat each other's values: each value, and each node, is kept once.
  private final Map<String, String> texts = new HashMap<>();
  private final Map<Node, Node> nodes = new HashMap<>();

  /** The name of each input file, by the hash of its content. */
  private final Map<String, String> fileNames = new HashMap<>();

  private final Set<String> takenNames = new HashSet<>();

  private Catalogue() {}

  /** Every run of the grid in its order, and then the automatic twins. */
  static List<RunRecord> read(Inventory inventory) {
    var catalogue = new Catalogue();
    inventory.findings().forEach(catalogue::add);
    return catalogue.records(inventory.manifest().rows());
  }

  private void add(Inventory.Finding finding) {
    Map<String, String> keys = new HashMap<>(finding.run().keys().toMap());
    long seed = Long.parseLong(Objects.requireNonNullElse(keys.remove(Keys.SEED.name()), "0"));
    boolean paired = Boolean.parseBoolean(keys.remove(Keys.PAIRED.name()));
    nameByContent(keys, Keys.LINEAR_PK);
    nameByContent(keys, Keys.INITIAL_SNAPSHOT);
    Node node =
        new Node(
            Keys.OF_RUN.stream()
                .map(key -> texts.computeIfAbsent(keys.getOrDefault(key.name(), ""), t -> t))
                .toList());
    String id = finding.run().id();
    keyed.put(
        id, new Keyed(nodes.computeIfAbsent(node, n -> n), seed, paired, keys.get("twin_id")));
    outcomes.put(id, finding);
  }

  /**
   * One path can mean two files, from two folders, and two paths one. Each content gets one name.
   */
  private void nameByContent(Map<String, String> keys, Key<String> key) {
    String hash = keys.get(key.name() + "_hash");
    if (hash != null) {
      String path = keys.getOrDefault(key.name(), "");
      keys.put(
          key.name(),
          fileNames.computeIfAbsent(
              hash, h -> takenNames.add(path) ? path : path + " (" + h.substring(0, 8) + ")"));
    }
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
