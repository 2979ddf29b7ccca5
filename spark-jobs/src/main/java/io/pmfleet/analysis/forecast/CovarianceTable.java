package io.pmfleet.analysis.forecast;

import static io.pmfleet.tables.Column.count;
import static io.pmfleet.tables.Column.integer;
import static io.pmfleet.tables.Column.real;

import io.pmfleet.analysis.CampaignResults;
import io.pmfleet.analysis.Curve;
import io.pmfleet.analysis.DataVector;
import io.pmfleet.analysis.DataVector.Point;
import io.pmfleet.analysis.Selection;
import io.pmfleet.analysis.VectorColumns;
import io.pmfleet.analysis.Words;
import io.pmfleet.diagnostics.Refusal;
import io.pmfleet.formats.text.Amounts;
import io.pmfleet.formats.text.Numbers;
import io.pmfleet.kernel.result.statistics.Layout.Quantity;
import io.pmfleet.tables.Column;
import io.pmfleet.tables.TableFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@code covariance} command: one row for each pair of data points. */
public final class CovarianceTable {
  private static final int PRINTED = 12;

  private record Entry(int i, int j) {}

  private CovarianceTable() {}

  /**
   * Writes the file, and returns a summary.
   *
   * @param fitted the number of parameters for Percival's factor; null for no factor
   */
  public static List<String> write(
      CampaignResults results,
      Selection selection,
      DataVector vector,
      @Nullable Integer fitted,
      TableFile file)
      throws IOException {
    CovarianceSet set =
        CovarianceSet.of(results, results.triage().usable(selection.from(results), vector), vector);
    int size = set.points().size();
    if (fitted != null && (fitted < 1 || fitted > size)) {
      throw new Refusal(
          "--fitted " + fitted + " is out of range",
          "Give the number of parameters, from 1 to the " + Amounts.count(size, "data point"));
    }
    double percival = fitted == null ? Double.NaN : set.covariance().percival(fitted);
    file.write(
        columns(set, percival),
        IntStream.range(0, size * size).mapToObj(n -> new Entry(n / size, n % size))::iterator);
    List<String> summary = summary(set);
    if (fitted != null) {
      summary.add(
          "Percival's factor for %s: m1 = %s. Multiply their covariance by it."
              .formatted(Amounts.count(fitted, "fitted parameter"), Numbers.rounded(percival, 5)));
    }
    summary.add("Wrote " + Amounts.count((long) size * size, "row") + " to " + file.location());
    return summary;
  }

  private static List<Column<Entry>> columns(CovarianceSet set, double percival) {
    var vector = new VectorColumns(set.vector());
    List<Point> points = set.points();
    double[] mean = set.mean();
    double[] gaussianRatio = set.gaussianRatio();
    double[][] correlation = set.correlation();
    double[][] precision = set.precision();
    SampleCovariance covariance = set.covariance();
    List<Column<Entry>> columns = new ArrayList<>();
    columns.add(integer("i", "", Entry::i));
    columns.add(integer("j", "", Entry::j));
    columns.addAll(vector.places("_i", entry -> points.get(entry.i())));
    columns.addAll(vector.places("_j", entry -> points.get(entry.j())));
    columns.add(real("mean_i", vector.unit(1), e -> mean[e.i()]));
    columns.add(real("covariance", vector.unit(2), e -> covariance.matrix()[e.i()][e.j()]));
    columns.add(real("correlation", "", e -> correlation[e.i()][e.j()]));
    columns.add(real("precision", vector.unit(-2), e -> precision[e.i()][e.j()]));
    columns.add(count("n_runs", e -> covariance.runs()));
    columns.add(
        real("gaussian_ratio", "", e -> e.i() == e.j() ? gaussianRatio[e.i()] : Double.NaN));
    columns.add(real("hartlap", "", e -> covariance.hartlap()));
    columns.add(real("percival", "", e -> percival));
    columns.addAll(vector.columns());
    return columns;
  }

  private static List<String> summary(CovarianceSet set) {
    List<Point> points = set.points();
    SampleCovariance covariance = set.covariance();
    List<String> lines = new ArrayList<>();
    lines.add(
        "Covariance of %s from %s: %s."
            .formatted(
                Amounts.count(points.size(), "point"),
                Amounts.count(covariance.runs(), "run"),
                set.vector().describe()));
    List<Quantity<?>> places = new VectorColumns(set.vector()).places();
    lines.add(line(places.stream().map(Words::title), "mean", "scatter", "var/Gaussian"));
    double[] mean = set.mean();
    double[] ratio = set.gaussianRatio();
    for (int i : Words.spread(IntStream.range(0, points.size()).boxed().toList(), PRINTED)) {
      Point point = points.get(i);
      String z = Numbers.format(point.curve().z());
      lines.add(
          line(
              places.stream().map(it -> it.equals(Curve.Z) ? z : Words.cell(point.get(it))),
              Numbers.rounded(mean[i], 5),
              Words.rounded(Math.sqrt(covariance.matrix()[i][i])),
              Words.rounded(ratio[i])));
    }
    if (points.size() > PRINTED) {
      lines.add("These are " + PRINTED + " of the points. The file has them all.");
    }
    lines.add(
        "Each variance is known to about %s%%. The precision includes Hartlap's factor, %s."
            .formatted(
                Numbers.rounded(100 * Math.sqrt(2.0 / (covariance.runs() - 1)), 2),
                Numbers.rounded(covariance.hartlap(), 5)));
    return lines;
  }

  private static String line(Stream<String> place, String... figures) {
    return Words.columns(Stream.concat(place, Stream.of(figures)).toArray(String[]::new));
  }
}
