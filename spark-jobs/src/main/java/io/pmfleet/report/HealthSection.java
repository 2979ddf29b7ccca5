package io.pmfleet.report;

import io.pmfleet.analysis.RunRecord;
import io.pmfleet.analysis.Words;
import io.pmfleet.formats.text.Amounts;
import io.pmfleet.kernel.result.Health;
import io.pmfleet.kernel.result.Health.Convergence;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** How well the numerics held, and in which run least. */
final class HealthSection {
  private static final int FEWEST_FOR_HISTOGRAM = 20;

  /** The value is NaN for a run that lacks the figure. */
  private record Figure(String name, String axis, ToDoubleFunction<RunRecord> value) {}

  private static final List<Figure> FIGURES =
      List.of(
          new Figure(
              "Momentum drift",
              "mean momentum's change / rms momentum",
              run -> health(run).momentumDrift()),
          new Figure(
              "Departure from linear theory",
              "|linear_check − 1|",
              run ->
                  Math.abs(
                      Objects.requireNonNullElse(run.outcome().check().ratio(), Double.NaN) - 1)),
          new Figure("Time steps", "steps a run", run -> run.outcome().steps()),
          new Figure(
              "Multigrid cycles",
              "cycles a step",
              run -> multigrid(run, Convergence::cyclesPerStep)),
          new Figure(
              "Worst multigrid residual",
              "residual / tolerance",
              run -> multigrid(run, Convergence::worstResidual)),
          new Figure(
              "Stalled multigrid solves",
              "stalls a run",
              run -> multigrid(run, Convergence::stalls)));

  private HealthSection() {}

  static Section of(List<RunRecord> done) {
    List<List<String>> rows = new ArrayList<>();
    List<Html> histograms = new ArrayList<>();
    for (Figure figure : FIGURES) {
      ToDoubleFunction<RunRecord> value = figure.value();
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
        done.stream()
            .filter(run -> multigrid(run, Convergence::stalls) > 0)
            .map(RunRecord::id)
            .toList();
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

  private static Health health(RunRecord done) {
    return Objects.requireNonNull(done.outcome().health());
  }

  private static double multigrid(RunRecord done, ToDoubleFunction<Convergence> figure) {
    Convergence solves = health(done).multigrid();
    return solves == null ? Double.NaN : figure.applyAsDouble(solves);
  }
}
