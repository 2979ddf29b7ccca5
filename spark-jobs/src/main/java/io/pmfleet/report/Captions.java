package io.pmfleet.report;

import io.pmfleet.analysis.Node;
import io.pmfleet.analysis.RunRecord;
import io.pmfleet.keys.Key;
import io.pmfleet.keys.Keys;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;

/** What the page calls groups, nodes and keys. */
final class Captions {
  private static final int LONGEST = 120;
  private static final List<Key<?>> STRENGTHS = List.of(Keys.FR0, Keys.MU0, Keys.MOND_G0);

  private Captions() {}

  static String group(String name) {
    return name.isEmpty() ? "(no group)" : cut(name, LONGEST);
  }

  /** A key, with its unit. */
  static String key(Key<?> key) {
    return key.unit().isEmpty() ? key.name() : key.name() + " [" + key.unit() + "]";
  }

  /** A run's label, if it has one. */
  static String label(RunRecord run) {
    return run.automatic() ? "twin" : cut(run.labels().get(0), LONGEST);
  }

  /** The keys that tell nodes apart, less those that merely follow from others. */
  static List<Key<?>> telling(Collection<Node> nodes) {
    List<Key<?>> keys = new ArrayList<>(Node.varying(nodes));
    keys.removeIf(key -> !STRENGTHS.contains(key) && hasOneValue(key, nodes));
    if (nodes.stream().allMatch(node -> node.text(Keys.PK_MESH).equals(node.text(Keys.MESH)))) {
      keys.remove(Keys.PK_MESH);
    }
    return keys;
  }

  /** The value that over half of the nodes have for each of the keys; empty where none is. */
  static Node usual(List<Node> nodes, List<Key<?>> keys) {
    Node usual = nodes.get(0);
    for (Key<?> key : keys) {
      List<String> texts = nodes.stream().map(node -> node.text(key)).toList();
      usual =
          usual.with(
              key,
              texts.stream()
                  .filter(text -> 2 * Collections.frequency(texts, text) > texts.size())
                  .findFirst()
                  .orElse(""));
    }
    return usual;
  }

  /** Each node by its unusual keys, after its label or its group if that tells it from others. */
  static List<String> nodes(List<List<RunRecord>> sets, List<Key<?>> keys, Node usual) {
    boolean mixed = sets.stream().map(runs -> runs.get(0).groups()).distinct().count() > 1;
    List<String> names = new ArrayList<>();
    for (List<RunRecord> runs : sets) {
      Node node = runs.get(0).node();
      String keyed =
          node.describe(
              keys.stream().filter(key -> !node.text(key).equals(usual.text(key))).toList());
      String name = cut(RunRecord.sharedLabel(runs), LONGEST);
      if (name.isEmpty() && keyed.isEmpty() && !mixed) {
        keyed = node.describe(keys);
      }
      if (name.isEmpty() && (mixed || keyed.isEmpty())) {
        name = group(runs.get(0).groups().get(0));
      }
      names.add(name.isEmpty() || keyed.isEmpty() ? name + keyed : name + ": " + keyed);
    }
    return names;
  }

  private static boolean hasOneValue(Key<?> key, Collection<Node> nodes) {
    return nodes.stream()
            .map(node -> node.text(key))
            .filter(text -> !text.isEmpty())
            .distinct()
            .count()
        == 1;
  }

  static String cut(String text, int length) {
    return text.length() <= length ? text : text.substring(0, length - 1) + "…";
  }
}
