package io.pmfleet.analysis;

import static io.pmfleet.tables.Column.POWER;
import static io.pmfleet.tables.Column.integer;
import static io.pmfleet.tables.Column.real;
import static io.pmfleet.tables.Column.reals;
import static io.pmfleet.tables.Column.text;

import io.pmfleet.analysis.NodeMean.Estimate;
import io.pmfleet.diagnostics.Refusal;
import io.pmfleet.formats.text.Amounts;
import io.pmfleet.keys.Key;
import io.pmfleet.keys.Keys;
import io.pmfleet.keys.RunKeys;
import io.pmfleet.tables.Column;
import io.pmfleet.tables.TableFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The {@code training-set} command: one row for each node and redshift, on one k axis. */
public final class TrainingSet {

  /** A node's runs within one group. */
  private record Member(String group, List<RunRecord> runs) {
    RunKeys node() {
      return runs.get(0).node();
    }
  }

  private TrainingSet() {}

  /** Writes the file, and returns a summary. */
  public static List<String> write(
      Results results, Selection selection, DataVector wanted, TableFile file) throws IOException {
    List<RunRecord> done = results.usable(selection.from(results), wanted);
    DataVector named = wanted.offeredBy(RunRecord.byNode(done).keySet());
    List<Member> members = members(done, selection);
    int all = members.size();
    members.removeIf(member -> named.redshiftsOf(member.node()).isEmpty());
    if (members.isEmpty()) {
      throw new Refusal("no node measured " + named.describe(), "Change --z or --ell");
    }
    if (members.size() < all) {
      results.warn(
          "left out: "
              + Amounts.count(all - members.size(), "node")
              + " without "
              + named.describe());
    }
    List<RunKeys> nodes = members.stream().map(Member::node).toList();
    Curve shortest = shortest(results, members, named);
    DataVector vector = named.cutTo(shortest);
    double[] k =
        shortest.within(vector.kMin(), vector.kMax()).rebinned(vector.rebin()).get(Curve.Field.K);
    List<Key<?>> parameters =
        RunKeys.varying(nodes).stream().filter(key -> key != Keys.Z_OUT).toList();
    List<List<RunRecord>> sets = members.stream().map(Member::runs).toList();
    file.write(columns(members, parameters, k), () -> NodeMean.of(results, sets, vector));
    long rows =
        nodes.stream()
            .mapToLong(n -> (long) vector.redshiftsOf(n).size() * vector.ells().size())
            .sum();
    return List.of(
        "Training set of %s from %s: %s."
            .formatted(
                Amounts.count(members.size(), "node"),
                Amounts.count(sets.stream().mapToLong(List::size).sum(), "run"),
                vector.describe()),
        "Parameters that vary: %s. Arrays have %s, from k = %s to %s h/Mpc."
            .formatted(
                parameters.isEmpty()
                    ? "none"
                    : String.join(", ", parameters.stream().map(Key::name).toList()),
                Amounts.count(k.length, "bin"),
                Words.rounded(k[0]),
                Words.rounded(k[k.length - 1])),
        "Wrote " + Amounts.count(rows, "row") + " to " + file.location());
  }

  private static List<Member> members(List<RunRecord> runs, Selection selection) {
    List<Member> members = new ArrayList<>();
    RunRecord.byGroup(runs)
        .forEach(
            (group, its) -> {
              if (selection.takes(group)) {
                RunRecord.byNode(its).values().forEach(set -> members.add(new Member(group, set)));
              }
            });
    return members;
  }

  /** In one box all meshes share their bins, so the coarsest mesh's are the common axis. */
  private static Curve shortest(Results results, List<Member> members, DataVector vector) {
    List<String> boxes = members.stream().map(m -> m.node().text(Keys.BOX)).distinct().toList();
    if (boxes.size() > 1) {
      throw new Refusal(
          "boxes of "
              + Words.some(boxes)
              + " Mpc/h have different k bins, and a training set has one k axis",
          "Pick one, as with --where box=" + boxes.get(0));
    }
    Member coarsest =
        members.stream()
            .min(Comparator.comparingDouble(m -> m.node().number(Keys.PK_MESH)))
            .orElseThrow();
    return results.curves(coarsest.runs().get(0), vector).get(0);
  }

  private static List<Column<NodeMean>> columns(
      List<Member> members, List<Key<?>> parameters, double[] k) {
    Function<NodeMean, Member> member = mean -> members.get(mean.set());
    List<Column<NodeMean>> columns = new ArrayList<>();
    columns.add(integer("node", "", NodeMean::set));
    columns.add(text("group", mean -> orNull(member.apply(mean).group())));
    columns.add(text("label", mean -> orNull(RunRecord.sharedLabel(member.apply(mean).runs()))));
    columns.add(text("run_id", mean -> member.apply(mean).runs().get(0).id()));
    for (Key<?> key : parameters) {
      columns.add(Column.of(key, mean -> member.apply(mean).node().get(key)));
    }
    columns.add(real("z", "", NodeMean::z));
    columns.add(integer("ell", "", NodeMean::ell));
    columns.add(integer("n_seeds", "", NodeMean::seeds));
    columns.add(reals("k", "h/Mpc", mean -> array(k)));
    columns.add(reals("n_modes", "", mean -> array(mean.modes())));
    columns.addAll(estimate("pk", POWER, NodeMean::pk));
    columns.addAll(estimate("boost", "", NodeMean::boost));
    columns.addAll(estimate("linear_ratio", "", NodeMean::linearRatio));
    return columns;
  }

  private static List<Column<NodeMean>> estimate(
      String name, String unit, Function<NodeMean, Estimate> estimate) {
    return List.of(
        reals(name, unit, mean -> array(estimate.apply(mean).mean())),
        reals(name + "_error", unit, mean -> array(estimate.apply(mean).error())));
  }

  private static @Nullable List<Double> array(double[] values) {
    return DoubleStream.of(values).anyMatch(Double::isFinite)
        ? DoubleStream.of(values).boxed().toList()
        : null;
  }

  private static @Nullable String orNull(String text) {
    return text.isEmpty() ? null : text;
  }
}
