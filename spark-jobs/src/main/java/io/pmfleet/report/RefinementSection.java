package io.pmfleet.report;

import io.pmfleet.analysis.CampaignResults;
import io.pmfleet.analysis.DataVector;
import io.pmfleet.analysis.Refinement;
import io.pmfleet.analysis.Refinement.Correction;
import io.pmfleet.analysis.RunRecord;
import io.pmfleet.analysis.Selection;
import io.pmfleet.analysis.Words;
import io.pmfleet.formats.text.Numbers;
import io.pmfleet.keys.Key;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The correction that each level of {@code refine} makes to spectra and boosts. */
final class RefinementSection {
  private static final int MOST_NODES = 6;

  private record Node(String group, Refinement refinement) {}

  private RefinementSection() {}

  static Section of(
      CampaignResults results, Selection selection, List<RunRecord> done, DataVector range) {
    List<Node> nodes = new ArrayList<>();
    RunRecord.byGroup(done)
        .forEach(
            (group, runs) ->
                RunRecord.byNode(runs).values().stream()
                    .map(set -> new Node(group, new Refinement(results, group, set)))
                    .filter(node -> selection.takes(group) && node.refinement.levels() > 0)
                    .filter(node -> !range.redshiftsOf(node.refinement.keys()).isEmpty())
                    .forEach(nodes::add));
    List<Node> shown =
        Words.spread(nodes.stream().filter(node -> node.refinement.isReady()).toList(), MOST_NODES);
    List<Key<?>> telling =
        Captions.telling(shown.stream().map(node -> node.refinement.keys()).toList());
    List<Html> body = new ArrayList<>();
    for (Node node : shown) {
      double z = range.redshiftsOf(node.refinement.keys()).get(0);
      List<Correction> levels = node.refinement.corrections(range, z);
      List<String> names =
          IntStream.range(0, levels.size())
              .mapToObj(
                  j ->
                      "level %s, up to k = %s"
                          .formatted(j + 1, Words.rounded(levels.get(j).join())))
              .toList();
      String name = Captions.group(node.group) + " " + node.refinement.keys().describe(telling);
      body.add(Html.heading(name.strip() + ", z = " + Numbers.format(z)));
      body.add(Chart.legend(names));
      List<Html> figures = new ArrayList<>(figure("P", levels, Correction::spectrum, names));
      figures.addAll(figure("boost", levels, Correction::boost, names));
      body.add(Html.row(figures));
    }
    if (!nodes.isEmpty()) {
      body.add(Html.more(nodes.size() - shown.size(), "refined node"));
    }
    return new Section(
        "refinement",
        "Refinement",
        "What each halving of the cell changes, as measured in a smaller box. training-set applies"
            + " these corrections; the other sections show the runs without them. A node appears"
            + " once its companions have finished.",
        body);
  }

  private static List<Html> figure(
      String quantity,
      List<Correction> levels,
      Function<Correction, double[]> ratio,
      List<String> names) {
    double[] all = levels.stream().map(ratio).flatMapToDouble(DoubleStream::of).toArray();
    if (DoubleStream.of(all).noneMatch(Double::isFinite)) {
      return List.of();
    }
    DoubleStream k = levels.stream().map(Correction::k).flatMapToDouble(DoubleStream::of);
    String title = "fine %s / coarse %s".formatted(quantity, quantity);
    Chart chart =
        new Chart(
                ChartAxis.around(ChartAxis.K, true, k),
                ChartAxis.around(
                    title, false, DoubleStream.concat(DoubleStream.of(all), DoubleStream.of(1))))
            .level(1);
    for (int j = 0; j < levels.size(); j++) {
      Correction level = levels.get(j);
      chart.line("line", Chart.colour(j), names.get(j), level.k(), ratio.apply(level));
    }
    return List.of(chart.figure("Each level's correction to " + quantity));
  }
}
