package io.pmfleet.settings;

import io.pmfleet.diagnostics.Fault;
import io.pmfleet.diagnostics.Place;
import io.pmfleet.keys.Combination;
import io.pmfleet.keys.Key;
import io.pmfleet.keys.RunKeys;
import org.jspecify.annotations.Nullable;

/**
 * A key's value, as the user gave it somewhere.
 *
 * @param value null to go back to the default, or if the text was refused
 * @param refused whether the text was refused, so that no further fault should rest on it
 * @param ifUsed why it was refused, if that is to be reported only for a row that uses the key
 * @param combination the quantity that the value is, if it is not yet the key's own
 */
public record Setting<T>(
    Key<T> key,
    @Nullable T value,
    boolean refused,
    @Nullable Fault ifUsed,
    @Nullable Combination combination,
    Place place,
    Origin origin) {
  /** Where settings come from, the most general first. */
  public enum Origin {
    /** A PySCo parameter file, which lists every theory's keys whichever it runs. */
    PYSCO,
    YAML,
    TABLE,
    /** The command line, which no file overrides. */
    WITH;

    @SuppressWarnings("EnumOrdinal") // The order above is the meaning.
    int narrowness() {
      return ordinal() + 1;
    }
  }

  public static <T> Setting<T> inYaml(Key<T> key, T value, Place place) {
    return new Setting<>(key, value, false, null, null, place, Origin.YAML);
  }

  static Setting<?> refused(Key<?> key, @Nullable Fault ifUsed, Place place, Origin origin) {
    return new Setting<>(key, null, true, ifUsed, null, place, origin);
  }

  public Setting<T> at(Place other) {
    return new Setting<>(key, value, refused, ifUsed, combination, other, origin);
  }

  void copyTo(RunKeys values) {
    values.set(key, value);
  }
}
