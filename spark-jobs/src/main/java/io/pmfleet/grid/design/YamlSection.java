package io.pmfleet.grid.design;

import io.pmfleet.diagnostics.Place;
import io.pmfleet.diagnostics.Refusal;
import io.pmfleet.formats.text.Yaml;
import io.pmfleet.keys.BadValue;
import io.pmfleet.keys.Domain;
import io.pmfleet.keys.KeySpellings;
import io.pmfleet.settings.GivenKey;
import io.pmfleet.settings.ReadingLog;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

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
        log.refuse(entry, "only " + String.join(", ", known) + " can stand here", remedy);
      } else if (entries.put(name, entry) != null) {
        log.refuse(entry, "it is given twice", "Keep one of them");
      }
    }
  }

  public Place place() {
    return whole.place();
  }

  public Optional<Yaml.Entry> get(String name) {
    return Optional.ofNullable(entries.get(name));
  }

  /** The items under the name; none if it is absent. */
  public List<Yaml.Entry> itemsOf(String name) {
    return get(name).map(YamlSection::items).orElse(List.of());
  }

  public Yaml.Entry require(String name) {
    return get(name).orElseThrow(() -> whole.refusal("it has no " + name, "Add it"));
  }

  /** The entries of a mapping. Nothing at all counts as an empty one. */
  public static List<Yaml.Entry> entries(Yaml.Entry entry) {
    if (entry.value() instanceof Yaml.Mapping mapping) {
      return mapping.entries();
    }
    if (entry.value() instanceof Yaml.Scalar scalar && scalar.text().isEmpty()) {
      return List.of();
    }
    throw entry.refusal(
        "names with their values must stand here",
        "Write {name: value, ...}, with a space after each colon");
  }

  /** The items of a list, under the list's name. One value counts as a list of one. */
  public static List<Yaml.Entry> items(Yaml.Entry entry) {
    if (!(entry.value() instanceof Yaml.Sequence list)) {
      return List.of(entry);
    }
    if (list.items().isEmpty()) {
      throw entry.refusal("the list is empty", "Give it a value, or remove it");
    }
    return list.items().stream()
        .map(item -> new Yaml.Entry(item.place(), entry.name(), item))
        .toList();
  }

  public static String text(Yaml.Entry entry) {
    if (entry.value() instanceof Yaml.Scalar scalar) {
      return scalar.text();
    }
    throw entry.refusal(
        "one value must stand here",
        "To run each of several values of a key, list them under product");
  }

  public static <T> T value(Yaml.Entry entry, Domain<T> domain) {
    try {
      return domain.parse(text(entry));
    } catch (BadValue bad) {
      throw new Refusal(bad.at(entry.place(), entry.name()));
    }
  }

  /** What the reader makes of each key of a mapping, less those that are refused. */
  static <T> List<T> byKey(
      Yaml.Entry mapping,
      String example,
      ReadingLog log,
      BiFunction<GivenKey, Yaml.Entry, T> reader) {
    if (entries(mapping).isEmpty()) {
      throw mapping.refusal("it names no key", example);
    }
    List<T> read = new ArrayList<>();
    for (Yaml.Entry entry : entries(mapping)) {
      GivenKey.named(entry, log)
          .flatMap(given -> log.attempt(() -> reader.apply(given, entry)))
          .ifPresent(read::add);
    }
    return read;
  }
}
