package io.pmfleet.grid.design;

import io.pmfleet.diagnostics.Place;
import io.pmfleet.diagnostics.Refusal;
import io.pmfleet.formats.text.Yaml;
import io.pmfleet.keys.BadValue;
import io.pmfleet.keys.Domain;
import io.pmfleet.keys.KeySpellings;
import io.pmfleet.settings.ReadingLog;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** A YAML mapping whose names are fixed, such as a group; and the shapes that values must have. */
public final class YamlSection {
  private final Yaml.Entry whole;
  private final Map<String, Yaml.Entry> entries = new HashMap<>();

  /** Any other name than those known is a fault. */
  public YamlSection(Yaml.Entry whole, List<String> known, ReadingLog log) {
    this.whole = whole;
    for (Yaml.Entry entry : entries(whole)) {
      String name = entry.name().toLowerCase(Locale.ROOT);
      if (!known.contains(name)) {
        String remedy =
            known.contains("set") && KeySpellings.find(name).isPresent()
                ? "A key belongs under base, set or product"
                : "The nearest known name is " + KeySpellings.nearest(name, known);
        log.refuse(
            entry.place(),
            entry.name(),
            "only " + String.join(", ", known) + " can stand here",
            remedy);
      } else if (entries.put(name, entry) != null) {
        log.refuse(entry.place(), entry.name(), "it is given twice", "Keep one of them");
      }
    }
  }

  public Place place() {
    return whole.place();
  }

  public Optional<Yaml.Entry> get(String name) {
    return Optional.ofNullable(entries.get(name));
  }

  public Yaml.Entry require(String name) {
    return get(name).orElseThrow(() -> refusal(whole, "it has no " + name, "Add it"));
  }

  /** The entries of a mapping. Nothing at all counts as an empty one. */
  public static List<Yaml.Entry> entries(Yaml.Entry entry) {
    if (entry.value() instanceof Yaml.Mapping mapping) {
      return mapping.entries();
    }
    if (entry.value() instanceof Yaml.Scalar scalar && scalar.text().isEmpty()) {
      return List.of();
    }
    throw refusal(
        entry,
        "names with their values must stand here",
        "Write {name: value, ...}, with a space after each colon");
  }

  /** The items of a list, under the list's name. One value counts as a list of one. */
  public static List<Yaml.Entry> items(Yaml.Entry entry) {
    if (!(entry.value() instanceof Yaml.Sequence list)) {
      return List.of(entry);
    }
    if (list.items().isEmpty()) {
      throw refusal(entry, "the list is empty", "Give it a value, or remove it");
    }
    return list.items().stream()
        .map(item -> new Yaml.Entry(item.place(), entry.name(), item))
        .toList();
  }

  public static String text(Yaml.Entry entry) {
    if (entry.value() instanceof Yaml.Scalar scalar) {
      return scalar.text();
    }
    throw refusal(
        entry,
        "one value must stand here",
        "To run each of several values of a key, list them under product");
  }

  public static <T> T value(Yaml.Entry entry, Domain<T> domain) {
    try {
      return domain.parser().apply(text(entry));
    } catch (BadValue bad) {
      throw new Refusal(bad.at(entry.place(), entry.name()));
    }
  }

  public static Refusal refusal(Yaml.Entry entry, String problem, String remedy) {
    return new Refusal(entry.place().fault(entry.name(), problem, remedy));
  }
}
