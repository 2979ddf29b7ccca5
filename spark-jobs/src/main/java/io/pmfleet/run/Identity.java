package io.pmfleet.run;

import io.pmfleet.io.Sha256;
import io.pmfleet.kernel.Simulator;
import io.pmfleet.keys.Key;
import io.pmfleet.keys.Keys;
import io.pmfleet.keys.RunKeys;
import java.util.Comparator;
import java.util.List;

/**
 * The hash that names a run. Stored results are found by it, so the encoding is frozen: the physics
 * version, then each key that has a value, in alphabetical order, with numbers as their bits.
 */
public final class Identity {
  private static final int HEX_DIGITS = 16;
  private static final List<Key<?>> ALPHABETICAL =
      Keys.OF_RUN.stream().sorted(Comparator.comparing(Key::name)).toList();

  private Identity() {}

  /** The identity of values in which each input file's hash stands in place of its path. */
  public static String of(RunKeys values) {
    Sha256 hash = new Sha256().add(Simulator.PHYSICS_VERSION);
    for (Key<?> key : ALPHABETICAL) {
      add(hash, key, values);
    }
    return hash.hex().substring(0, HEX_DIGITS);
  }

  private static <T> void add(Sha256 hash, Key<T> key, RunKeys values) {
    T value = values.get(key);
    if (value == null || value.equals(key.unhashed())) {
      return;
    }
    hash.add(key.name());
    if (value instanceof List<?> list) {
      hash.add(list.size());
      list.forEach(item -> hash.add(Double.doubleToLongBits((Double) item)));
    } else if (value instanceof Double real) {
      hash.add(Double.doubleToLongBits(real));
    } else if (value instanceof Number whole) {
      hash.add(whole.longValue());
    } else {
      hash.add(value.toString());
    }
  }
}
