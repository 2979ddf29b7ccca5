package io.pmfleet.analysis;

import io.pmfleet.formats.text.Numbers;
import io.pmfleet.keys.Key;
import io.pmfleet.keys.Keys;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A point of a design: a run's keys, less {@code seed} and {@code paired}.
 *
 * @param texts for each of {@link Keys#OF_RUN}, as a grid spells it; empty where it is not used. Of
 *     sigma8 and a_s it holds only the one that was given.
 */
public record Node(List<String> texts) {

  /** The key's value as text; empty if the node does not use it. */
  public String text(Key<?> key) {
    return texts.get(Keys.OF_RUN.indexOf(key));
  }

  /** A numeric key's value; NaN if the node does not use it. */
  public double number(Key<?> key) {
    String text = text(key);
    return text.isEmpty() ? Double.NaN : Double.parseDouble(text);
  }

  /** The same node with one key changed. */
  public Node with(Key<?> key, String text) {
    List<String> changed = new ArrayList<>(texts);
    changed.set(Keys.OF_RUN.indexOf(key), text);
    return new Node(List.copyOf(changed));
  }

  /** The same node with these keys blank: equal for nodes that differ in nothing else. */
  public Node without(List<Key<?>> keys) {
    Node node = this;
    for (Key<?> key : keys) {
      node = node.with(key, "");
    }
    return node;
  }

  /** The output redshifts. */
  public List<Double> redshifts() {
    return Arrays.stream(text(Keys.Z_OUT).split(" ")).map(Double::valueOf).toList();
  }

  boolean hasMultipoles() {
    return Boolean.parseBoolean(text(Keys.MULTIPOLES));
  }

  boolean isNewtonian() {
    return text(Keys.GRAVITY).equals("newton");
  }

  boolean isFixed() {
    return Boolean.parseBoolean(text(Keys.FIXED));
  }

  /** With real numbers cut to 12 digits, so that rounding cannot tell a midpoint from a centre. */
  Node rounded() {
    Node node = this;
    for (Key<?> key : Keys.OF_RUN) {
      if (key.kind() == Key.Kind.DOUBLE && text(key).length() > 12) {
        node = node.with(key, Numbers.rounded(number(key), 12));
      }
    }
    return node;
  }

  /** Those of the keys that the node uses, as "gravity=fr fr0=1e-5". */
  public String describe(List<Key<?>> keys) {
    return keys.stream()
        .filter(key -> !text(key).isEmpty())
        .map(key -> key + "=" + (key.kind() == Key.Kind.DOUBLE ? brief(key) : text(key)))
        .collect(Collectors.joining(" "));
  }

  private String brief(Key<?> key) {
    return Numbers.rounded(number(key), 4);
  }

  /** The keys in which some of the nodes differ. */
  public static List<Key<?>> varying(Collection<Node> nodes) {
    List<Key<?>> keys = new ArrayList<>();
    for (int i = 0; i < Keys.OF_RUN.size(); i++) {
      int index = i;
      if (nodes.stream().map(node -> node.texts.get(index)).distinct().limit(2).count() > 1) {
        keys.add(Keys.OF_RUN.get(i));
      }
    }
    return keys;
  }
}
