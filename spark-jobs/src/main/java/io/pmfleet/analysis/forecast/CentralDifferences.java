package io.pmfleet.analysis.forecast;

import io.pmfleet.analysis.Groups;
import io.pmfleet.analysis.RunRecord;
import io.pmfleet.analysis.Words;
import io.pmfleet.diagnostics.Refusal;
import io.pmfleet.keys.Combination;
import io.pmfleet.keys.Key;
import io.pmfleet.keys.Keys;
import io.pmfleet.keys.RunKeys;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;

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

  /**
   * One parameter's two nodes, as pairs of runs with the same random field.
   *
   * @param held the quantities, such as ombh2, that make other keys follow the parameter
   */
  record Difference(
      Key<?> key,
      double low,
      double centre,
      double high,
      List<Combination> held,
      List<Pair> pairs) {
    /** By how much another key changes, per unit of the parameter. */
    double slopeOf(Key<?> other) {
      Pair pair = pairs.get(0);
      return (pair.above().node().number(other) - pair.below().node().number(other)) / (2 * step());
    }

    boolean moves(Key<?> other) {
      return held.stream().anyMatch(quantity -> quantity.key() == other);
    }

    private RunKeys site(Coordinates coordinates) {
      RunKeys side = coordinates.of(pairs.get(0).below().node(), held);
      return coordinates.site(side.withNumber(key, centre), held);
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
          .thenComparingInt(
              stencil -> -stencil.differences().stream().mapToInt(it -> it.held().size()).sum())
          .reversed();

  private static final BinaryOperator<Difference> PLAINER_THEN_SHORTER =
      BinaryOperator.minBy(
          Comparator.<Difference, Boolean>comparing(it -> !it.held().isEmpty())
              .thenComparingDouble(Difference::step));

  /**
   * Up to this ratio, two sides that are even in the logarithm count as lying around their centre.
   */
  private static final double NEAR = 1.5;

  /**
   * The centre with the most parameters, and then the most runs of its own. Failed runs count, so
   * that a parameter cannot drop out of a forecast unnoticed.
   */
  static CentralDifferences find(List<RunRecord> picked, List<RunRecord> campaign) {
    var coordinates = new Coordinates();
    Map<RunKeys, Map<Key<?>, Difference>> centres = centres(picked, coordinates);
    if (centres.isEmpty()) {
      throw new Refusal(
          "no two runs share a seed and differ in one real parameter alone",
          "Add a group such as {derivatives: {omega_m: 0.01, sigma8: 0.015}, seeds: 1..20}");
    }
    Map<RunKeys, List<RunRecord>> independent = new HashMap<>();
    RunRecord.byNode(campaign.stream().filter(RunRecord::isIndependent).toList())
        .forEach(
            (node, runs) ->
                independent.merge(
                    coordinates.site(node, List.of()),
                    runs,
                    (a, b) -> b.size() > a.size() ? b : a));
    List<Key<?>> all = parameters(centres);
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

  /** The keys that have a difference among these runs, around any centre. */
  static List<Key<?>> parametersOf(List<RunRecord> runs) {
    return parameters(centres(runs, new Coordinates()));
  }

  private static List<Key<?>> parameters(Map<RunKeys, Map<Key<?>, Difference>> centres) {
    return centres.values().stream().flatMap(found -> found.keySet().stream()).distinct().toList();
  }

  private static Map<RunKeys, Map<Key<?>, Difference>> centres(
      List<RunRecord> runs, Coordinates coordinates) {
    Map<RunKeys, List<RunRecord>> nodes = RunRecord.byNode(runs);
    List<Key<?>> varying = RunKeys.varying(nodes.keySet());
    List<Difference> all = new ArrayList<>();
    for (Key<?> key : varying) {
      // Another box has other bins.
      if (key.kind() == Key.Kind.DOUBLE && key != Keys.BOX) {
        for (List<Combination> held : Coordinates.heldAlong(key)) {
          if (held.stream().allMatch(quantity -> varying.contains(quantity.key()))) {
            all.addAll(differences(key, held, nodes, coordinates));
          }
        }
      }
    }
    Map<RunKeys, Map<Key<?>, Difference>> centres = new LinkedHashMap<>();
    for (Difference it : all) {
      centres
          .computeIfAbsent(
              it.site(coordinates),
              c -> new TreeMap<>(Comparator.comparingInt(Keys.OF_RUN::indexOf)))
          .merge(it.key(), it, PLAINER_THEN_SHORTER);
    }
    // A table may step ln(10¹⁰ A_s), whose two sides are not even in a_s.
    for (Difference it : all) {
      if (it.low() > 0 && it.high() < NEAR * it.low()) {
        double centre = Math.sqrt(it.low() * it.high());
        var even = new Difference(it.key(), it.low(), centre, it.high(), it.held(), it.pairs());
        Optional.ofNullable(centres.get(even.site(coordinates)))
            .ifPresent(found -> found.putIfAbsent(it.key(), even));
      }
    }
    return centres;
  }

  /** Along each line of nodes in this key: neighbours, and those on both sides of a node. */
  private static List<Difference> differences(
      Key<?> key,
      List<Combination> held,
      Map<RunKeys, List<RunRecord>> nodes,
      Coordinates coordinates) {
    List<RunKeys> having =
        nodes.keySet().stream()
            .filter(node -> node.get(key) != null)
            .filter(node -> held.stream().allMatch(it -> Double.isFinite(it.quantityIn(node))))
            .toList();
    List<Difference> found = new ArrayList<>();
    for (List<RunKeys> line :
        Groups.of(having, node -> coordinates.of(node, held).with(key, null)).values()) {
      line.sort(Comparator.comparingDouble(node -> node.number(key)));
      for (int first = 0; first < line.size(); first++) {
        for (int second = first + 1; second < Math.min(first + 3, line.size()); second++) {
          double low = line.get(first).number(key);
          double high = line.get(second).number(key);
          List<Pair> pairs =
              pairs(
                  nodes.getOrDefault(line.get(first), List.of()),
                  nodes.getOrDefault(line.get(second), List.of()));
          if (low < high && !pairs.isEmpty()) {
            double centre = BigDecimal.valueOf(low).add(BigDecimal.valueOf(high)).doubleValue() / 2;
            found.add(new Difference(key, low, centre, high, held, pairs));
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
