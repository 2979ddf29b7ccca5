package io.pmfleet.keys;

import io.pmfleet.diagnostics.Place;
import io.pmfleet.diagnostics.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One name of a grid's columns, of {@code --with} and of the tables. {@link Keys} gathers them all.
 * A key is not serializable: in a Spark task, look it up by its name.
 *
 * @param <T> the type of its values
 */
public final class Key<T> {
  /** The type of a key's values: Double, Integer, Long, Boolean, String or a List. */
  public enum Kind {
    DOUBLE,
    INT,
    LONG,
    BOOLEAN,
    TEXT,
    DOUBLE_LIST,
    TEXT_LIST;

    public boolean isNumber() {
      return this == DOUBLE || this == INT || this == LONG;
    }

    public boolean isList() {
      return this == DOUBLE_LIST || this == TEXT_LIST;
    }
  }

  /** Its place among all keys, which {@link Keys} gives it. */
  int index = -1;

  private final String name;
  private final Domain<T> domain;
  private final String help;
  private final List<Alias> aliases = new ArrayList<>();
  private String unit = "";
  private @Nullable T fallback;
  private String defaultInWords = "";
  private String fallbackText = "";
  private Use use = Use.ALWAYS;
  private @Nullable T unhashed;
  private @Nullable InputFormat inputFormat;

  public Key(String name, Domain<T> domain, String help) {
    this.name = name;
    this.domain = domain;
    this.help = help;
  }

  public String name() {
    return name;
  }

  public Kind kind() {
    return domain.kind();
  }

  /** The unit, or an empty string for a pure number or a word. */
  public String unit() {
    return unit;
  }

  public String help() {
    return help;
  }

  /** The value's spelling in a CSV cell or after {@code --with}. */
  public String format(T value) {
    // Most keys of most runs have their default, and spelling a double is slow.
    return value.equals(fallback) ? fallbackText : domain.formatter().apply(value);
  }

  /** Reads a value that the user wrote at the place, or throws a {@link Refusal}. */
  public T parse(String text, Place place) {
    try {
      // Stored runs then share their defaults, and are quick to read.
      return fallback != null && text.equals(fallbackText) ? fallback : domain.parse(text);
    } catch (BadValue bad) {
      throw new Refusal(bad.at(place, name));
    }
  }

  @Override
  public String toString() {
    return name;
  }

  public int index() {
    return index;
  }

  public Domain<T> domain() {
    return domain;
  }

  public List<Alias> aliases() {
    return aliases;
  }

  public Optional<T> fallback() {
    return Optional.ofNullable(fallback);
  }

  public String defaultInWords() {
    return defaultInWords;
  }

  public Use use() {
    return use;
  }

  public @Nullable T unhashed() {
    return unhashed;
  }

  /** How the key's file is read; null if it names none. */
  public @Nullable InputFormat inputFormat() {
    return inputFormat;
  }

  // The rest is for the declarations alone.

  public Key<T> in(String unit) {
    this.unit = unit;
    return this;
  }

  public Key<T> byDefault(T value) {
    fallback = value;
    fallbackText = domain.formatter().apply(value);
    defaultInWords = "`" + fallbackText + "`";
    return this;
  }

  /** For a default that follows from other keys or from a file, or for none. */
  public Key<T> unlessGiven(String words) {
    defaultInWords = words;
    return this;
  }

  public Key<T> onlyFor(Use use) {
    this.use = use;
    return this;
  }

  public Key<T> alias(String... names) {
    return alias(Stream.of(names).map(Alias::of).toArray(Alias[]::new));
  }

  public Key<T> alias(Combination combination, String... names) {
    return alias(Stream.of(names).map(name -> Alias.of(name, combination)).toArray(Alias[]::new));
  }

  public Key<T> alias(Alias... others) {
    aliases.addAll(List.of(others));
    return this;
  }

  /** Makes its text the path of an input file. docs/architecture.md says what follows. */
  public Key<T> namesFile(InputFormat format) {
    inputFormat = format;
    return this;
  }

  /**
   * Leaves the key out of the identity when it has this value. Every key added after the first
   * release needs that, with the value that does what earlier releases did. It is frozen apart from
   * the default, so that a new default cannot give a different run an old identity.
   */
  public Key<T> unhashedAt(T value) {
    unhashed = value;
    return this;
  }
}
