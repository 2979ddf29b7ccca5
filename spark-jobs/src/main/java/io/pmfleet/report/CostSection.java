package io.pmfleet.report;

import io.pmfleet.analysis.Groups;
import io.pmfleet.analysis.RunRecord;
import io.pmfleet.analysis.Words;
import io.pmfleet.formats.text.Amounts;
import io.pmfleet.keys.Key;
import io.pmfleet.keys.Keys;
import io.pmfleet.store.Inventory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Where the core-hours went. */
final class CostSection {
  private static final int MOST_ROWS = 20;
  private static final List<Key<?>> KIND =
      List.of(Keys.GRAVITY, Keys.SOLVER, Keys.INTEGRATOR, Keys.PARTICLES, Keys.MESH);

  private CostSection() {}

  static Section of(List<RunRecord> done) {
    Map<List<String>, List<RunRecord>> kinds =
        Groups.of(done, run -> KIND.stream().map(run.node()::text).toList());
    double total = seconds(done);
    List<List<String>> rows =
        kinds.entrySet().stream()
            .sorted(Comparator.comparingDouble(kind -> -seconds(kind.getValue())))
            .limit(MOST_ROWS)
            .map(kind -> row(kind.getKey(), kind.getValue(), total))
            .toList();
    List<String> header =
        List.of(
            "Gravity",
            "Solver",
            "Integrator",
            "Particles\na side",
            "Cells\na side",
            "Runs",
            "Steps",
            "A run\n[core-s]",
            "A step\n[core-ns a particle]",
            "In all\n[core time]",
            "Share");
    return new Section(
        "cost",
        "Cost",
        "Wall time times threads, twins included. Figures for a run and a step are medians.",
        List.of(
            Html.table(3, header, rows), Html.more(kinds.size() - rows.size(), "cheaper kind")));
  }

  /** In hours, which is how computing time is granted, once there are ten. */
  static String time(double seconds) {
    if (seconds == 0) {
      return "0 s";
    }
    return seconds < 10 * 3600
        ? Amounts.time(seconds)
        : Words.count(Math.round(seconds / 3600)) + " h";
  }

  static double seconds(List<RunRecord> runs) {
    return runs.stream().mapToDouble(RunRecord::coreSeconds).sum();
  }

  private static List<String> row(List<String> kind, List<RunRecord> runs, double total) {
    double particles = Math.pow(runs.get(0).node().number(Keys.PARTICLES), 3);
    List<String> row = new ArrayList<>(kind);
    row.add(Words.count(runs.size()));
    row.add(median(runs, run -> run.outcome().steps()));
    row.add(median(runs, RunRecord::coreSeconds));
    row.add(median(runs, run -> 1e9 * coreSecondsPerStep(run.outcome()) / particles));
    row.add(time(seconds(runs)));
    row.add(Math.round(100 * seconds(runs) / total) + "%");
    return row;
  }

  private static double coreSecondsPerStep(Inventory.Finding run) {
    return run.threads() * run.stepSeconds() / run.steps();
  }

  private static String median(List<RunRecord> runs, ToDoubleFunction<RunRecord> figure) {
    return Words.rounded(new Median().evaluate(runs.stream().mapToDouble(figure).toArray()));
  }
}
