package io.pmfleet.report;

import io.pmfleet.analysis.RunRecord;
import io.pmfleet.analysis.RunRecord.Outcome;
import io.pmfleet.analysis.Words;
import io.pmfleet.formats.text.Amounts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** How well the numerics held, and in which run least. */
final class HealthSection {
  private static final int FEWEST_FOR_HISTOGRAM = 20;

  private record Figure(String name, String axis, ToDoubleFunction<Outcome> value) {}

  private static final List<Figure> FIGURES =
      List.of(
          new Figure(
              "Momentum drift", "mean momentum's change / rms momentum", Outcome::momentumDrift),
          new Figure("Time steps", "steps a run", Outcome::steps),
          new Figure("Multigrid cycles", "cycles a step", Outcome::cyclesPerStep),
          new Figure("Worst multigrid residual", "residual / tolerance", Outcome::worstResidual),
          new Figure("Stalled multigrid solves", "stalls a run", Outcome::stalls));

  private HealthSection() {}

  static Section of(List<RunRecord> done) {
    List<List<String>> rows = new ArrayList<>();
    List<Html> histograms = new ArrayList<>();
    for (Figure figure : FIGURES) {
      ToDoubleFunction<RunRecord> value = run -> figure.value().applyAsDouble(run.outcome());
      List<RunRecord> having =
          done.stream().filter(run -> Double.isFinite(value.applyAsDouble(run))).toList();
      if (having.isEmpty()) {
        continue;
      }
      double[] values = having.stream().mapToDouble(value).toArray();
      RunRecord worst = having.stream().max(Comparator.comparingDouble(value)).orElseThrow();
      boolean varies = DoubleStream.of(values).anyMatch(other -> other != values[0]);
      rows.add(
          List.of(
              figure.name(),
              varies ? (worst.id() + " " + Captions.label(worst)).strip() : "all alike",
              Words.count(values.length),
              Words.rounded(new Median().evaluate(values)),
              Words.rounded(value.applyAsDouble(worst))));
      if (varies && values.length >= FEWEST_FOR_HISTOGRAM) {
        histograms.add(Chart.histogram(figure.name(), figure.axis(), "runs", values));
      }
    }
    List<String> stalled =
        done.stream().filter(run -> run.outcome().stalls() > 0).map(RunRecord::id).toList();
    return new Section(
        "health",
        "Health",
        stalled.isEmpty()
            ? "No solver stalled. A multigrid residual above its tolerance is one that 32-bit"
                + " rounding let fall no further."
            : "In %s a multigrid solve ended above a tenth of the truncation error, so check their spectra: %s."
                .formatted(Amounts.count(stalled.size(), "run"), Words.some(stalled)),
        List.of(
            Html.table(2, List.of("Figure", "Largest in run", "Runs", "Median", "Largest"), rows),
            Html.row(histograms)));
  }
}
