package io.pmfleet.report;

import io.pmfleet.analysis.CampaignResults;
import io.pmfleet.analysis.Curve;
import io.pmfleet.analysis.DataVector;
import io.pmfleet.analysis.RunRecord;
import io.pmfleet.analysis.forecast.CovarianceSet;
import io.pmfleet.formats.text.Amounts;
import io.pmfleet.formats.text.Numbers;
import io.pmfleet.keys.Keys;
import io.pmfleet.keys.RunKeys;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** The correlation matrix of the node with the most independent runs. */
final class CorrelationSection {
  private static final int FEWEST_RUNS = 15;
  private static final int MOST_POINTS = 48;
  private static final int[] BLUE_TO_RED = {0x053061, 0x4393c3, 0xffffff, 0xd6604d, 0x67001f};

  private CorrelationSection() {}

  static Section of(CampaignResults results, List<RunRecord> done, DataVector range) {
    List<RunRecord> runs =
        CovarianceSet.largest(
            done.stream().filter(run -> !range.redshiftsOf(run.node()).isEmpty()).toList());
    if (runs.size() < FEWEST_RUNS) {
      return section("", List.of());
    }
    DataVector latest = range.at(range.redshiftsOf(runs.get(0).node()).subList(0, 1));
    int bins = results.curves(runs.get(0), latest).stream().mapToInt(Curve::bins).sum();
    if (bins < 2) {
      return section("", List.of());
    }
    int points = Math.min(MOST_POINTS, CovarianceSet.mostPoints(runs.size()));
    var set = CovarianceSet.of(results, runs, latest.rebinned((bins + points - 1) / points));
    double[] k = set.points().stream().mapToDouble(DataVector.Point::x).toArray();
    RunKeys node = runs.get(0).node();
    List<Html> figures =
        List.of(
            matrix(k, set.correlation()),
            diagonal(k, set.gaussianRatio(), runs.size()),
            scatter(k, set));
    return section(
        "From %s that differ in their seed alone (%s): %s. Noise alone gives correlations of about ±%s."
            .formatted(
                Amounts.count(runs.size(), "run"),
                node.describe(List.of(Keys.GRAVITY, Keys.BOX, Keys.PARTICLES, Keys.MESH)),
                set.vector().describe(),
                Numbers.rounded(1 / Math.sqrt(runs.size()), 1)),
        List.of(Chart.scale("correlation −1", "+1", BLUE_TO_RED), Html.row(figures)));
  }

  private static Section section(String lead, List<Html> body) {
    return new Section("correlation", "Covariance", lead, body);
  }

  private static Html matrix(double[] k, double[][] correlation) {
    int n = k.length;
    double[] edges = new double[n + 1];
    for (int i = 1; i < n; i++) {
      edges[i] = (k[i - 1] + k[i]) / 2;
    }
    edges[0] = Math.max(0, 2 * k[0] - edges[1]);
    edges[n] = 2 * k[n - 1] - edges[n - 1];
    var axis = new ChartAxis(ChartAxis.K, false, edges[0], edges[n]);
    Chart chart = new Chart(axis, axis);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        String colour = Chart.shade((correlation[i][j] + 1) / 2, BLUE_TO_RED);
        chart.box("cell", colour, edges[i], edges[i + 1], edges[j], edges[j + 1]);
      }
    }
    return chart.figure("Correlation matrix");
  }

  private static Html scatter(double[] k, CovarianceSet set) {
    double[] percent = DoubleStream.of(set.relativeScatter()).map(share -> 100 * share).toArray();
    double[] ratio = set.gaussianRatio();
    double[] gaussian = new double[k.length];
    Arrays.setAll(gaussian, i -> percent[i] / Math.sqrt(ratio[i]));
    DoubleStream both = DoubleStream.concat(DoubleStream.of(percent), DoubleStream.of(gaussian));
    return new Chart(
            ChartAxis.around(ChartAxis.K, true, DoubleStream.of(k)),
            ChartAxis.around("σ(P) / P [%]", true, both))
        .line("dashed", "#333", "a Gaussian field", k, gaussian)
        .line("line", Chart.colour(0), "measured", k, percent)
        .figure("Scatter of one run; Gaussian dashed");
  }

  private static Html diagonal(double[] k, double[] ratio, int runs) {
    double[] errors = Arrays.stream(ratio).map(r -> r * Math.sqrt(2.0 / (runs - 1))).toArray();
    ChartAxis y =
        ChartAxis.suiting(
            "Var P / (P² / modes)",
            DoubleStream.concat(DoubleStream.of(ratio), DoubleStream.of(0.75, 1.25)).toArray());
    return new Chart(ChartAxis.around(ChartAxis.K, true, DoubleStream.of(k)), y)
        .level(1)
        .band(Chart.colour(0), k, ratio, errors)
        .line("line", Chart.colour(0), "variance over the Gaussian one", k, ratio)
        .figure("Variance over a Gaussian field's");
  }
}
