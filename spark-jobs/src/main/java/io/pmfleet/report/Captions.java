package io.pmfleet.report;

import io.pmfleet.analysis.RunRecord;
import io.pmfleet.keys.Key;
import io.pmfleet.keys.Keys;
import io.pmfleet.keys.RunKeys;
import io.pmfleet.keys.Theories;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What the page calls groups, nodes and keys. */
final class Captions {
  private static final int LONGEST = 120;

  private Captions() {}

  static String group(String name) {
    return name.isEmpty() ? "(no group)" : cut(name, LONGEST);
  }

  static String key(Key<?> key) {
    return key.unit().isEmpty() ? key.name() : key.name() + " [" + key.unit() + "]";
  }

  static String label(RunRecord run) {
    return run.companion()
        ? "companion"
        : run.automatic() ? "twin" : cut(run.labels().get(0), LONGEST);
  }

  /** The keys that tell nodes apart, less those that merely follow from others. */
  static List<Key<?>> telling(Collection<RunKeys> nodes) {
    List<Key<?>> keys = new ArrayList<>(RunKeys.varying(nodes));
    keys.removeIf(
        key ->
            Theories.ALL.stream().noneMatch(theory -> theory.isStrength(key))
                && hasOneValue(key, nodes));
    if (nodes.stream().allMatch(node -> node.text(Keys.PK_MESH).equals(node.text(Keys.MESH)))) {
      keys.remove(Keys.PK_MESH);
    }
    return keys;
  }

  /** The value that over half of the nodes have for each of the keys; empty where none is. */
  static RunKeys usual(List<RunKeys> nodes, List<Key<?>> keys) {
    RunKeys usual = nodes.get(0);
    for (Key<?> key : keys) {
      usual = withUsual(usual, key, nodes);
    }
    return usual;
  }

  private static <T> RunKeys withUsual(RunKeys node, Key<T> key, List<RunKeys> nodes) {
    List<T> values = nodes.stream().flatMap(each -> Stream.ofNullable(each.get(key))).toList();
    Predicate<T> usual = value -> 2 * Collections.frequency(values, value) > nodes.size();
    return node.with(key, values.stream().filter(usual).findFirst().orElse(null));
  }

  /** Each node by its unusual keys, after its label or its group if that tells it from others. */
  static List<String> nodes(List<List<RunRecord>> sets, List<Key<?>> keys, RunKeys usual) {
    boolean mixed = sets.stream().map(runs -> runs.get(0).groups()).distinct().count() > 1;
    List<String> names = new ArrayList<>();
    for (List<RunRecord> runs : sets) {
      RunKeys node = runs.get(0).node();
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

  private static boolean hasOneValue(Key<?> key, Collection<RunKeys> nodes) {
    Stream<String> texts = nodes.stream().map(node -> node.text(key));
    return texts.filter(text -> !text.isEmpty()).distinct().count() == 1;
  }

  static String cut(String text, int length) {
    return text.length() <= length ? text : text.substring(0, length - 1) + "…";
  }
}
