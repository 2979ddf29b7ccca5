package io.pmfleet.analysis;

import static org.apache.spark.sql.functions.col;

import io.pmfleet.analysis.RunRecord.Outcome;
import io.pmfleet.analysis.RunRecord.State;
import io.pmfleet.keys.Key;
import io.pmfleet.keys.Keys;
import io.pmfleet.store.Inventory;
import io.pmfleet.store.Manifest;
import io.pmfleet.tables.Edition;
import io.pmfleet.tables.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Joins the grid that was run last to {@code runs/}, at under a kilobyte a run. */
final class Catalogue {
  private record Keyed(Node node, long seed, boolean paired, @Nullable String twinId) {}

  private final Map<String, Keyed> keyed = new HashMap<>();
  private final Map<String, Outcome> outcomes = new HashMap<>();

  // Runs mostly repeat each other's values: each value, and each node, is kept once.
  private final Map<String, String> texts = new HashMap<>();
  private final Map<Node, Node> nodes = new HashMap<>();

  /** The name of each input file, by the hash of its content. */
  private final Map<String, String> fileNames = new HashMap<>();

  private final Set<String> takenNames = new HashSet<>();

  private Catalogue() {}

  /**
   * Every run of the grid in its order, and then the automatic twins.
   *
   * @param tables null while there are none
   */
  static List<RunRecord> read(Inventory inventory, @Nullable Edition tables) {
    var catalogue = new Catalogue();
    inventory.findings().forEach(catalogue::add);
    if (tables != null) {
      tables
          .read(reader -> figuresOfDone(reader.rows(Table.RUNS)))
          .forEach(row -> catalogue.outcomes.put(row.getString(0), outcome(row)));
    }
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
    outcomes.put(
        id,
        switch (finding.state()) {
          case DONE -> Outcome.of(State.NOT_IN_TABLES, "");
          case FAILED -> Outcome.of(State.FAILED, finding.cause());
          case DAMAGED ->
              Outcome.of(State.FAILED, "its stored result is damaged: " + finding.cause());
          case MISSING -> Outcome.of(State.NOT_RUN, "");
        });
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
        isDone(id) && isDone(run.twinId()),
        Objects.requireNonNull(outcomes.get(id)));
  }

  private boolean isDone(@Nullable String id) {
    Outcome outcome = outcomes.get(id);
    return outcome != null && outcome.state() == State.DONE;
  }

  private static List<String> names(
      List<Manifest.Row> rows, Function<Manifest.Row, @Nullable String> name) {
    return rows.stream().map(row -> Objects.toString(name.apply(row), "")).distinct().toList();
  }

  private static List<Row> figuresOfDone(Dataset<Row> runs) {
    return runs.where(col("status").equalTo("done"))
        .select(
            "run_id",
            "n_steps",
            "threads",
            "wall_seconds",
            "step_seconds",
            "momentum_drift",
            "mg_cycles_per_step",
            "mg_worst_residual",
            "mg_stalls")
        .collectAsList();
  }

  private static Outcome outcome(Row row) {
    return new Outcome(
        State.DONE,
        "",
        number(row, 1),
        number(row, 2),
        number(row, 3),
        number(row, 4),
        number(row, 5),
        number(row, 6),
        number(row, 7),
        number(row, 8));
  }

  private static double number(Row row, int column) {
    return row.get(column) instanceof Number value ? value.doubleValue() : Double.NaN;
  }
}
