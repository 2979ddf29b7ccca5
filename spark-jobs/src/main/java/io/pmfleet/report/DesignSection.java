package io.pmfleet.report;

import io.pmfleet.analysis.RunRecord;
import io.pmfleet.keys.Key;
import io.pmfleet.keys.RunKeys;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Where the nodes lie, in each plane of two parameters. */
final class DesignSection {
  private static final int MOST_KEYS = 6;
  private static final int MOST_DOTS = 1_500;
  private static final int MOST_GROUPS = 7;

  private DesignSection() {}

  static Section of(List<RunRecord> runs) {
    Collection<RunKeys> nodes = RunRecord.byNode(runs).keySet();
    Map<Key<?>, Long> levels = new LinkedHashMap<>();
    for (Key<?> key : RunKeys.varying(nodes)) {
      if (key.kind() == Key.Kind.DOUBLE) {
        levels.put(
            key, Arrays.stream(values(key, nodes)).filter(Double::isFinite).distinct().count());
      }
    }
    List<Key<?>> keys =
        levels.entrySet().stream()
            .filter(entry -> entry.getValue() > 2)
            .sorted(Comparator.comparingLong(entry -> -entry.getValue()))
            .limit(MOST_KEYS)
            .<Key<?>>map(Map.Entry::getKey)
            .toList();
    Map<String, List<RunKeys>> series = series(runs);
    List<Html> figures = new ArrayList<>();
    for (int i = 0; i < keys.size(); i++) {
      for (int j = i + 1; j < keys.size(); j++) {
        Key<?> x = keys.get(i);
        Key<?> y = keys.get(j);
        if (nodes.stream().anyMatch(node -> Double.isFinite(node.number(x) + node.number(y)))) {
          figures.add(plane(x, y, nodes, series));
        }
      }
    }
    List<Html> body = new ArrayList<>();
    if (!figures.isEmpty()) {
      body.add(Chart.legend(List.copyOf(series.keySet())));
    } else if (nodes.size() > Chart.colours()) {
      for (Key<?> key : keys) {
        figures.add(Chart.histogram(key.name(), Captions.key(key), "nodes", values(key, nodes)));
      }
    }
    if (!figures.isEmpty()) {
      body.add(Html.row(figures));
    }
    return new Section(
        "design",
        "Design",
        "How the nodes cover the parameters that vary most"
            + (nodes.size() > MOST_DOTS ? ", from a sample of each group." : "."),
        body);
  }

  /** The first groups' nodes, and last those with a failed run, so that they are drawn on top. */
  private static Map<String, List<RunKeys>> series(List<RunRecord> runs) {
    Map<String, List<RunRecord>> sets = new LinkedHashMap<>();
    for (var group : RunRecord.byGroup(runs).entrySet()) {
      String name = sets.size() < MOST_GROUPS ? Captions.group(group.getKey()) : "other groups";
      sets.computeIfAbsent(name, n -> new ArrayList<>()).addAll(group.getValue());
    }
    List<RunRecord> failed = runs.stream().filter(RunRecord::failed).toList();
    if (!failed.isEmpty()) {
      sets.put("with a failed run", failed);
    }
    Map<String, List<RunKeys>> series = new LinkedHashMap<>();
    // The first nodes of a Sobol sequence fill the space evenly; every nth would not.
    sets.forEach(
        (name, its) ->
            series.put(
                name, its.stream().map(RunRecord::node).distinct().limit(MOST_DOTS).toList()));
    return series;
  }

  private static Html plane(
      Key<?> x, Key<?> y, Collection<RunKeys> nodes, Map<String, List<RunKeys>> series) {
    Chart chart = new Chart(axis(x, nodes), axis(y, nodes));
    int number = 0;
    for (Map.Entry<String, List<RunKeys>> set : series.entrySet()) {
      List<RunKeys> its = set.getValue();
      chart.dots(Chart.colour(number++), set.getKey(), values(x, its), values(y, its));
    }
    return chart.figure(y + " against " + x);
  }

  private static ChartAxis axis(Key<?> key, Collection<RunKeys> nodes) {
    return ChartAxis.suiting(Captions.key(key), values(key, nodes));
  }

  private static double[] values(Key<?> key, Collection<RunKeys> nodes) {
    return nodes.stream().mapToDouble(node -> node.number(key)).toArray();
  }
}
