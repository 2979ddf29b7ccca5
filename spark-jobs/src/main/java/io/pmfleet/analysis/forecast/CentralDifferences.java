package io.pmfleet.analysis.forecast;

import io.pmfleet.analysis.Groups;
import io.pmfleet.analysis.RunRecord;
import io.pmfleet.analysis.Words;
import io.pmfleet.diagnostics.Refusal;
import io.pmfleet.formats.text.Numbers;
import io.pmfleet.keys.Key;
import io.pmfleet.keys.Keys;
import io.pmfleet.keys.RunKeys;
import io.pmfleet.keys.Theories;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The central differences among some runs. They are found from the keys alone, so a CSV grid serves
 * as well as a {@code derivatives} group.
 *
 * @param differences one for each parameter, in the keys' order
 * @param atCentre the campaign's runs at the centre that could give a covariance
 * @param leftOut the keys that have differences only around other centres
 */
record CentralDifferences(
    List<Difference> differences, List<RunRecord> atCentre, List<Key<?>> leftOut) {

  /** One seed's runs on the two sides of the centre. */
  record Pair(RunRecord below, RunRecord above) {}

  /** One parameter's two nodes, as pairs of runs with the same random field. */
  record Difference(Key<?> key, double low, double high, List<Pair> pairs) {
    double centre() {
      return BigDecimal.valueOf(low).add(BigDecimal.valueOf(high)).doubleValue() / 2;
    }

    double step() {
      return BigDecimal.valueOf(high).subtract(BigDecimal.valueOf(low)).doubleValue() / 2;
    }
  }

  private record Field(long seed, boolean paired) {
    static Field of(RunRecord run) {
      return new Field(run.seed(), run.paired());
    }
  }

  private static final Comparator<CentralDifferences> BEST_FIRST =
      Comparator.<CentralDifferences>comparingInt(stencil -> stencil.differences().size())
          .thenComparingInt(stencil -> stencil.atCentre().size())
          .reversed();

  /**
   * The centre with the most parameters, and then the most runs of its own. Failed runs count, so
   * that a parameter cannot drop out of a forecast unnoticed.
   */
  static CentralDifferences find(List<RunRecord> picked, List<RunRecord> campaign) {
    Map<RunKeys, List<RunRecord>> nodes = RunRecord.byNode(picked);
    Map<RunKeys, Map<Key<?>, Difference>> centres = new LinkedHashMap<>();
    for (Key<?> key : RunKeys.varying(nodes.keySet())) {
      // Another box has other bins.
      if (key.kind() == Key.Kind.DOUBLE && key != Keys.BOX) {
        for (Difference difference : differences(key, nodes)) {
          RunKeys side = difference.pairs().get(0).below().node();
          centres
              .computeIfAbsent(
                  site(side.withNumber(key, difference.centre())), c -> new LinkedHashMap<>())
              .merge(key, difference, (kept, other) -> other.step() < kept.step() ? other : kept);
        }
      }
    }
    if (centres.isEmpty()) {
      throw new Refusal(
          "no two runs share a seed and differ in one real parameter alone",
          "Add a group such as {derivatives: {omega_m: 0.01, sigma8: 0.015}, seeds: 1..20}");
    }
    Map<RunKeys, List<RunRecord>> independent = new HashMap<>();
    RunRecord.byNode(campaign.stream().filter(RunRecord::isIndependent).toList())
        .forEach(
            (node, runs) ->
                independent.merge(site(node), runs, (a, b) -> b.size() > a.size() ? b : a));
    List<Key<?>> all =
        centres.values().stream().flatMap(found -> found.keySet().stream()).distinct().toList();
    List<CentralDifferences> stencils = new ArrayList<>();
    for (var centre : centres.entrySet()) {
      Map<Key<?>, Difference> found = centre.getValue();
      List<RunRecord> atCentre = independent.getOrDefault(centre.getKey(), List.of());
      List<Key<?>> leftOut = all.stream().filter(key -> !found.containsKey(key)).toList();
      stencils.add(new CentralDifferences(List.copyOf(found.values()), atCentre, leftOut));
    }
    stencils.sort(BEST_FIRST);
    if (stencils.size() > 1 && BEST_FIRST.compare(stencils.get(0), stencils.get(1)) == 0) {
      throw new Refusal(
          "the runs hold differences around several centres, such as (%s) and (%s)"
              .formatted(stencils.get(0).describe(), stencils.get(1).describe()),
          "Pick one with --group or --where");
    }
    return stencils.get(0);
  }

  /** The runs on both sides of every parameter. */
  List<RunRecord> runs() {
    return differences.stream()
        .flatMap(difference -> difference.pairs().stream())
        .flatMap(pair -> List.of(pair.below(), pair.above()).stream())
        .toList();
  }

  private String describe() {
    List<String> words = new ArrayList<>();
    differences.forEach(d -> words.add(d.key() + " = " + Words.rounded(d.centre())));
    RunRecord.namedGroups(runs()).forEach(name -> words.add("group " + name));
    return Words.some(words);
  }

  /**
   * Derivatives may use fixed amplitudes around a covariance set that cannot. A theory of no
   * strength is Newton's.
   */
  private static RunKeys site(RunKeys node) {
    RunKeys site = node.with(Keys.FIXED, null);
    for (Key<?> key : Keys.OF_RUN) {
      // Cut to 12 digits, so that rounding cannot tell a midpoint from a centre.
      if (node.get(key) instanceof Double value) {
        site = site.withNumber(key, Double.parseDouble(Numbers.rounded(value, 12)));
      }
    }
    return Theories.of(site).vanishes(site) ? site.twin() : site;
  }

  /** Along each line of nodes in this key: neighbours, and those on both sides of a node. */
  private static List<Difference> differences(Key<?> key, Map<RunKeys, List<RunRecord>> nodes) {
    List<RunKeys> having = nodes.keySet().stream().filter(n -> !n.text(key).isEmpty()).toList();
    List<Difference> found = new ArrayList<>();
    for (List<RunKeys> line : Groups.of(having, node -> node.with(key, null)).values()) {
      line.sort(Comparator.comparingDouble(node -> node.number(key)));
      for (int low = 0; low < line.size(); low++) {
        for (int high = low + 1; high < Math.min(low + 3, line.size()); high++) {
          RunKeys below = line.get(low);
          RunKeys above = line.get(high);
          List<Pair> pairs =
              pairs(nodes.getOrDefault(below, List.of()), nodes.getOrDefault(above, List.of()));
          if (!pairs.isEmpty()) {
            found.add(new Difference(key, below.number(key), above.number(key), pairs));
          }
        }
      }
    }
    return found;
  }

  private static List<Pair> pairs(List<RunRecord> below, List<RunRecord> above) {
    Map<Field, RunRecord> partners = new HashMap<>();
    above.forEach(run -> partners.put(Field.of(run), run));
    List<Pair> pairs = new ArrayList<>();
    for (RunRecord run : below) {
      RunRecord partner = partners.get(Field.of(run));
      if (partner != null) {
        pairs.add(new Pair(run, partner));
      }
    }
    return pairs;
  }
}
