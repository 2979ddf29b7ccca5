package io.pmfleet.keys;

import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A value or none for each key, typed by the key. Changed only while a run is being resolved. */
public final class RunKeys implements Serializable {
  private static final long serialVersionUID = 1;

  private final @Nullable Object[] slots;

  public RunKeys() {
    this(new Object[Keys.ALL.size()]);
  }

  private RunKeys(@Nullable Object[] slots) {
    this.slots = slots;
  }

  public RunKeys copy() {
    return new RunKeys(slots.clone());
  }

  @SuppressWarnings("unchecked") // Only set() writes a slot, and with the key's type.
  public <T> @Nullable T get(Key<T> key) {
    return (T) slots[key.index()];
  }

  public <T> T require(Key<T> key) {
    return Objects.requireNonNull(get(key), key.name());
  }

  /** The value as a grid spells it, or an empty string for none. */
  public <T> String text(Key<T> key) {
    T value = get(key);
    return value == null ? "" : key.format(value);
  }

  public <T> void set(Key<T> key, @Nullable T value) {
    slots[key.index()] = value;
  }

  public <T> void setIfAbsent(Key<T> key, T value) {
    if (get(key) == null) {
      set(key, value);
    }
  }

  public <T> boolean is(Key<T> key, T value) {
    return value.equals(get(key));
  }

  public boolean hasTable() {
    return !is(Keys.LINEAR_PK, Keys.BUILTIN) && !is(Keys.LINEAR_PK, Keys.EH98);
  }

  public boolean hasSetSteps() {
    return is(Keys.INTEGRATOR, "bullfrog") || is(Keys.INTEGRATOR, "fastpm");
  }

  /** Gives each key that has no value its default, as far as that needs no input file. */
  public void fillDefaults() {
    Keys.OF_RUN.forEach(this::fillDefault);
    if (!hasTable() && get(Keys.A_S) == null) {
      setIfAbsent(Keys.SIGMA8, Keys.DEFAULT_SIGMA8);
    }
  }

  private <T> void fillDefault(Key<T> key) {
    if (get(key) == null) {
      set(key, key.fallback().orElse(null));
    }
  }

  /** Removes the keys that this run's gravity, solver, integrator or start does not use. */
  public void dropUnused() {
    for (Key<?> key : Keys.OF_RUN) {
      if (!key.use().holdsFor(this)) {
        set(key, null);
      }
    }
  }
}
