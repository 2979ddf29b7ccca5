package io.pmfleet.analysis;

import static io.pmfleet.tables.Column.integer;
import static io.pmfleet.tables.Column.reals;
import static io.pmfleet.tables.Column.text;

import io.pmfleet.analysis.NodeMean.Estimate;
import io.pmfleet.diagnostics.Refusal;
import io.pmfleet.formats.text.Amounts;
import io.pmfleet.kernel.result.statistics.Layout;
import io.pmfleet.kernel.result.statistics.Layout.Quantity;
import io.pmfleet.kernel.result.statistics.Layout.Role;
import io.pmfleet.keys.Key;
import io.pmfleet.keys.Keys;
import io.pmfleet.keys.RunKeys;
import io.pmfleet.tables.Column;
import io.pmfleet.tables.TableFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code training-set} command: one row for each node and curve, on the same bins. */
public final class TrainingSet {

  /** A node's runs within one group. */
  private record Member(String group, List<RunRecord> runs, Refinement refinement) {
    RunKeys node() {
      return runs.get(0).node();
    }
  }

  private static final Comparator<Member> BY_MESH =
      Comparator.comparingDouble(m -> m.node().number(Keys.PK_MESH));

  private TrainingSet() {}

  /**
   * Writes the file, and returns a summary.
   *
   * @param refine whether to apply the companions' corrections, where nodes have any
   * @param limits whether to add linear boosts, and the Newtonian limit
   */
  public static List<String> write(
      CampaignResults results,
      Selection selection,
      DataVector wanted,
      boolean refine,
      boolean limits,
      TableFile file)
      throws IOException {
    List<RunRecord> done = results.triage().usable(selection.from(results), wanted);
    DataVector named = new VectorRequest(wanted).offeredBy(RunRecord.byNode(done).keySet());
    List<Member> measured = members(results, done, selection);
    int all = measured.size();
    measured.removeIf(member -> named.redshiftsOf(member.node()).isEmpty());
    if (measured.isEmpty()) {
      throw new Refusal("no node measured " + named.describe(), "Change --z or --ell");
    }
    if (measured.size() < all) {
      String some = Amounts.count(all - measured.size(), "node");
      results.warn("left out: " + some + " without " + named.describe());
    }
    boolean hasCompanions = measured.stream().anyMatch(member -> member.refinement().levels() > 0);
    boolean refined = hasCompanions && refine && RefinedNodes.serve(results, named);
    List<Member> members =
        refined ? RefinedNodes.ready(results, measured, Member::refinement) : measured;
    List<RunKeys> nodes = members.stream().map(Member::node).toList();
    RunRecord coarsest = coarsest(members, named);
    DataVector vector = refined ? named : new VectorRequest(named).cutTo(results, coarsest);
    Map<Layout, Curve> axes = new LinkedHashMap<>();
    (refined
            ? RefinedNodes.axes(members.get(0).refinement(), vector)
            : vector.curves(results.curves(coarsest, vector)))
        .forEach(it -> axes.putIfAbsent(it.layout(), it));
    List<Key<?>> parameters =
        RunKeys.varying(nodes).stream().filter(key -> key != Keys.Z_OUT).toList();
    List<List<RunRecord>> sets = members.stream().map(Member::runs).toList();
    warnOfGaps(results, members, wanted, named, coarsest);
    var rows = new AtomicLong();
    int levels = refined ? members.get(0).refinement().levels() : 0;
    List<Column<NodeMean>> columns = columns(members, parameters, vector, axes);
    if (hasCompanions) {
      columns.addAll(RefinedNodes.columns(levels, vector));
    }
    if (limits) {
      columns.addAll(new LinearLimits(results, vector).columns(mean -> nodes.get(mean.set())));
    }
    file.write(
        columns,
        () ->
            (refined ? refinedMeans(members, vector) : NodeMean.of(results, sets, vector))
                .peek(mean -> rows.incrementAndGet())
                .peek(mean -> check(mean, axes, sets.get(mean.set())))
                .iterator());
    return List.of(
        "Training set of %s from %s: %s."
            .formatted(
                Amounts.count(members.size(), "node"),
                Amounts.count(distinctRuns(sets.stream().map(NodeMean::withTwins)), "run"),
                vector.describe()
                    + (refined
                        ? ", refined by " + Amounts.count(levels, "level")
                        : hasCompanions ? ", unrefined" : "")),
        "Parameters that vary: %s. Arrays have %s."
            .formatted(
                parameters.isEmpty()
                    ? "none"
                    : String.join(", ", parameters.stream().map(Key::name).toList()),
                String.join("; ", axes.values().stream().map(TrainingSet::describe).toList())),
        "Wrote " + Amounts.count(rows.get(), "row") + " to " + file.location());
  }

  /** Groups may share runs. */
  private static long distinctRuns(Stream<List<RunRecord>> sets) {
    return sets.flatMap(List::stream).map(RunRecord::id).distinct().count();
  }

  private static void warnOfGaps(
      CampaignResults results,
      List<Member> members,
      DataVector wanted,
      DataVector named,
      RunRecord coarsest) {
    long twinless =
        distinctRuns(members.stream().map(Member::runs))
            - distinctRuns(members.stream().map(it -> NodeMean.withTwins(it.runs())));
    if (twinless > 0) {
      results.warn(
          "left out of their nodes' spectra too, so that these match the boosts: "
              + Amounts.count(twinless, "run")
              + " without a twin");
    }
    long partial =
        members.stream()
            .filter(it -> named.redshiftsOf(it.node()).size() < named.redshifts().size())
            .count();
    if (partial > 0 && !wanted.redshifts().isEmpty()) {
      results.warn(
          "no row at some of the redshifts of --z for "
              + Amounts.count(partial, "node")
              + ", whose z_out lacks them");
    }
    RunRecord finest = Collections.max(members, BY_MESH).runs().get(0);
    if (mostBins(results.curves(finest, named)) > mostBins(results.curves(coarsest, named))) {
      results.warn(
          "the bins beyond those of pk_mesh = %s are left out, as all rows share one axis"
              .formatted(coarsest.node().text(Keys.PK_MESH)));
    }
  }

  private static int mostBins(List<Curve> run) {
    return run.stream().mapToInt(Curve::bins).max().orElse(0);
  }

  private static Stream<NodeMean> refinedMeans(List<Member> members, DataVector vector) {
    return IntStream.range(0, members.size())
        .boxed()
        .flatMap(set -> members.get(set).refinement().means(set, vector));
  }

  private static String describe(Curve axis) {
    return Amounts.count(axis.bins(), "bin") + ", from " + Cut.around(List.of(axis), 0).describe();
  }

  private static Curve axis(NodeMean mean, Map<Layout, Curve> axes) {
    return axes.getOrDefault(mean.curve().layout(), mean.curve());
  }

  private static void check(NodeMean mean, Map<Layout, Curve> axes, List<RunRecord> runs) {
    Curve curve = mean.curve();
    curve.requireBinsOf(axis(mean, axes));
    String node = "the node of run " + runs.get(0).id();
    curve.checked(mean.value().mean(), curve.layout().value().name(), node);
    if (runs.stream().anyMatch(RunRecord::hasBoost)) {
      curve.checked(mean.boost().mean(), "boost", node);
    }
  }

  private static List<Member> members(
      CampaignResults results, List<RunRecord> runs, Selection selection) {
    List<Member> members = new ArrayList<>();
    for (var group : RunRecord.byGroup(runs).entrySet()) {
      if (selection.takes(group.getKey())) {
        RunRecord.byNode(group.getValue())
            .values()
            .forEach(
                set ->
                    members.add(
                        new Member(
                            group.getKey(), set, new Refinement(results, group.getKey(), set))));
      }
    }
    return members;
  }

  /** In one box all meshes share their bins, so the coarsest mesh's are the common axis. */
  private static RunRecord coarsest(List<Member> members, DataVector vector) {
    List<String> boxes = members.stream().map(m -> m.node().text(Keys.BOX)).distinct().toList();
    if (boxes.size() > 1
        && vector.declared(Role.ABSCISSA).stream().anyMatch(x -> x.unit().equals(Cut.WAVENUMBER))) {
      throw new Refusal(
          "boxes of "
              + Words.some(boxes)
              + " Mpc/h have different k bins, and a training set has one k axis",
          "Pick one, as with --where box=" + boxes.get(0));
    }
    return Collections.min(members, BY_MESH).runs().get(0);
  }

  private static List<Column<NodeMean>> columns(
      List<Member> members, List<Key<?>> parameters, DataVector vector, Map<Layout, Curve> axes) {
    Function<NodeMean, Member> member = mean -> members.get(mean.set());
    List<Column<NodeMean>> columns = new ArrayList<>();
    columns.add(integer("node", "", NodeMean::set));
    columns.add(text("group", mean -> orNull(member.apply(mean).group())));
    columns.add(text("label", mean -> orNull(RunRecord.sharedLabel(member.apply(mean).runs()))));
    columns.add(text("run_id", mean -> member.apply(mean).runs().get(0).id()));
    for (Key<?> key : parameters) {
      columns.add(Column.of(key, mean -> member.apply(mean).node().get(key)));
    }
    new VectorColumns(vector)
        .labels()
        .forEach(label -> columns.add(Column.of(label, "", mean -> mean.curve().at(label, 0))));
    columns.add(integer("n_seeds", "", NodeMean::seeds));
    for (Quantity<?> x : vector.declared(Role.ABSCISSA)) {
      columns.add(own(x, "", mean -> axis(mean, axes).abscissa(x)));
    }
    for (Quantity<?> weight : vector.declared(Role.WEIGHT)) {
      columns.add(own(weight, "", mean -> mean.curve().get(Curve.Field.WEIGHT)));
    }
    for (Quantity<?> value : vector.declared(Role.VALUE)) {
      columns.add(own(value, "", mean -> mean.value().mean()));
      columns.add(own(value, "_error", mean -> mean.value().error()));
    }
    columns.addAll(ratio("boost", NodeMean::boost));
    if (!vector.declared(Role.LINEAR).isEmpty()) {
      columns.addAll(ratio("linear_ratio", NodeMean::linearRatio));
    }
    return columns;
  }

  /** A column that is null in the rows of statistics that do not declare it. */
  private static Column<NodeMean> own(
      Quantity<?> column, String suffix, Function<NodeMean, double[]> values) {
    return reals(
        column.name() + suffix,
        column.unit(),
        mean ->
            mean.curve().layout().columns().contains(column) ? array(values.apply(mean)) : null);
  }

  private static List<Column<NodeMean>> ratio(String name, Function<NodeMean, Estimate> estimate) {
    return List.of(
        reals(name, "", mean -> array(estimate.apply(mean).mean())),
        reals(name + "_error", "", mean -> array(estimate.apply(mean).error())));
  }

  static @Nullable List<Double> array(double[] values) {
    return DoubleStream.of(values).anyMatch(Double::isFinite)
        ? DoubleStream.of(values).boxed().toList()
        : null;
  }

  private static @Nullable String orNull(String text) {
    return text.isEmpty() ? null : text;
  }
}
