package io.pmfleet.report;

import io.pmfleet.analysis.RunRecord;
import io.pmfleet.analysis.Words;
import io.pmfleet.keys.Key;
import io.pmfleet.keys.Keys;
import io.pmfleet.keys.RunKeys;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** What is done, what failed and why, and what the groups are. */
final class ProgressSection {
  private static final int MOST_ROWS = 30;

  private ProgressSection() {}

  static Section of(List<RunRecord> runs) {
    List<RunRecord> failed = runs.stream().filter(RunRecord::failed).toList();
    long done = count(runs, RunRecord::done);
    long missing = runs.size() - failed.size() - done;
    Set<RunKeys> nodes = asked(runs);
    double seconds = CostSection.seconds(runs.stream().filter(RunRecord::done).toList());
    List<Html> tiles =
        List.of(
            tile(false, Words.count(done), "runs done"),
            tile(!failed.isEmpty(), Words.count(failed.size()), "failed"),
            tile(false, Words.count(missing), "not run yet"),
            tile(false, Words.count(nodes.size()), "nodes"),
            tile(
                false,
                Words.count(count(runs, RunRecord::automatic)),
                count(runs, RunRecord::companion) == 0
                    ? "automatic twins"
                    : "twins and companions"),
            tile(false, CostSection.time(seconds), "of core time"));
    List<Html> body = new ArrayList<>();
    body.add(
        Html.of(
            "<div class=\"tiles\">%s</div><div class=\"bar\"><i class=\"done\" style=\"flex:%s\"></i>"
                + "<i class=\"failed\" style=\"flex:%s\"></i><i style=\"flex:%s\"></i></div>",
            Html.join(tiles), done, failed.size(), missing));
    body.addAll(groupTable(RunRecord.byGroup(runs)));
    if (!nodes.isEmpty()) {
      List<Key<?>> shared = new ArrayList<>(Keys.OF_RUN);
      shared.removeAll(RunKeys.varying(nodes));
      body.add(settings(nodes.iterator().next(), shared));
    }
    if (!failed.isEmpty()) {
      body.add(Html.heading("Failures"));
      body.add(
          Html.note("The next 'pmfleet run' tries these again. No figure below includes them."));
      body.addAll(failures(failed));
    }
    return new Section(
        "progress",
        "Progress",
        "A node is a set of keys, whatever the seed. Counts of runs include their Newtonian twins.",
        body);
  }

  private static Set<RunKeys> asked(List<RunRecord> runs) {
    return RunRecord.byNode(runs.stream().filter(run -> !run.automatic()).toList()).keySet();
  }

  private static Html settings(RunKeys node, List<Key<?>> keys) {
    List<Html> settings = new ArrayList<>();
    for (Key<?> key : keys) {
      String text = key == Keys.Z_OUT ? node.text(key).replace(" ", ", ") : node.text(key);
      if (!text.isEmpty()) {
        settings.add(
            Html.of("<li>%s <b>%s</b> %s</li>", key, text, key == Keys.H ? "" : key.unit()));
      }
    }
    return Html.of(
        "<h3>Common to all runs</h3><ul class=\"settings\">%s</ul>", Html.join(settings));
  }

  private static Html tile(boolean bad, String figure, String meaning) {
    return Html.of("<div class=\"tile%s\"><b>%s</b>%s</div>", bad ? " bad" : "", figure, meaning);
  }

  private static long count(List<RunRecord> runs, Predicate<RunRecord> test) {
    return runs.stream().filter(test).count();
  }

  private static List<Html> groupTable(Map<String, List<RunRecord>> groups) {
    List<List<String>> rows = new ArrayList<>();
    for (var group : groups.entrySet().stream().limit(MOST_ROWS).toList()) {
      List<RunRecord> runs = group.getValue();
      Set<RunKeys> nodes = asked(runs);
      rows.add(
          List.of(
              Captions.group(group.getKey()),
              Words.some(RunKeys.varying(nodes).stream().map(Key::name).toList()),
              Words.count(nodes.size()),
              Words.count(runs.stream().mapToLong(RunRecord::seed).distinct().count()),
              Words.count(count(runs, RunRecord::done)),
              Words.count(count(runs, RunRecord::failed)),
              Words.count(count(runs, run -> !run.done() && !run.failed()))));
    }
    return List.of(
        Html.table(
            2, List.of("Group", "Varies", "Nodes", "Seeds", "Done", "Failed", "Not run"), rows),
        Html.more(groups.size() - rows.size(), "more group"));
  }

  private static List<Html> failures(List<RunRecord> failed) {
    List<Key<?>> keys = Captions.telling(RunRecord.byNode(failed).keySet());
    List<List<String>> rows = new ArrayList<>();
    for (RunRecord run : failed.stream().limit(MOST_ROWS).toList()) {
      String described = (run.node().describe(keys) + " seed=" + run.seed()).strip();
      rows.add(List.of(run.id(), Captions.label(run), described, Captions.cut(run.error(), 400)));
    }
    return List.of(
        Html.table(4, List.of("Run", "Label", "Keys", "Cause"), rows),
        Html.more(failed.size() - rows.size(), "more failure"));
  }
}
