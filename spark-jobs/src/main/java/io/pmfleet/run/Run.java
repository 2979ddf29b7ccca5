package io.pmfleet.run;

import io.pmfleet.diagnostics.Place;
import io.pmfleet.kernel.config.RunSpec;
import io.pmfleet.keys.Key;
import io.pmfleet.keys.Keys;
import io.pmfleet.keys.RunKeys;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One simulation: its resolved keys and its identity. Runs with one identity are equal. */
public final class Run implements Serializable {
  private static final long serialVersionUID = 1;
  private static final String ID = "run_id";
  private static final String TWIN_ID = "twin_id";
  private static final String HASH = "_hash";
  private static final String LOCATION = "_location";

  private final RunKeys values;
  private final @Nullable InputFile table;
  private final @Nullable InputFile snapshot;
  private final String id;
  private final @Nullable String twinId;

  /** Takes values with every default filled in and every unused key dropped. */
  public Run(RunKeys values, @Nullable InputFile table, @Nullable InputFile snapshot) {
    this.values = values;
    this.table = table;
    this.snapshot = snapshot;
    this.id = identify(values);
    this.twinId = values.is(Keys.GRAVITY, "newton") ? null : identify(twinValues());
  }

  private Run(
      RunKeys values,
      @Nullable InputFile table,
      @Nullable InputFile snapshot,
      String id,
      @Nullable String twinId) {
    this.values = values;
    this.table = table;
    this.snapshot = snapshot;
    this.id = id;
    this.twinId = twinId;
  }

  /** The {@code run_id}: 16 hexadecimal digits. */
  public String id() {
    return id;
  }

  /** The identity of the Newtonian twin, or null for a Newtonian run. */
  public @Nullable String twinId() {
    return twinId;
  }

  /** The same run under Newtonian gravity; nothing for a Newtonian run. */
  public Optional<Run> twin() {
    return Optional.ofNullable(twinId)
        .map(twin -> new Run(twinValues(), table, snapshot, twin, null));
  }

  /**
   * The key's value, or null if the run does not use it. Of sigma8 and a_s, only the one that sets
   * the amplitude has a value, and neither if a table keeps its own. Paths are as the user wrote
   * them.
   */
  public <T> @Nullable T get(Key<T> key) {
    return values.get(key);
  }

  /** The value of a key that this run is known to use. */
  public <T> T require(Key<T> key) {
    return values.require(key);
  }

  /** The value as a grid spells it, or an empty string if the run does not use the key. */
  public <T> String text(Key<T> key) {
    return values.text(key);
  }

  /** What the kernel runs. It reads no file: a snapshot is opened when its particles are needed. */
  public RunSpec spec(Inputs inputs) {
    return Specs.of(values, inputs.linearPower(values, table), inputs.start(values, snapshot));
  }

  /** The run as names and texts, to be stored with its result. */
  public Map<String, String> toTexts() {
    Map<String, String> texts = new LinkedHashMap<>();
    texts.put(ID, id);
    if (twinId != null) {
      texts.put(TWIN_ID, twinId);
    }
    for (Key<?> key : Keys.OF_RUN) {
      if (get(key) != null) {
        texts.put(key.name(), text(key));
      }
    }
    for (Key<String> key : List.of(Keys.LINEAR_PK, Keys.INITIAL_SNAPSHOT)) {
      input(key)
          .ifPresent(
              input -> {
                texts.put(key.name() + HASH, input.hash());
                texts.put(key.name() + LOCATION, input.location());
              });
    }
    return texts;
  }

  /** Undoes {@link #toTexts}, with no need of the input files. Other names are passed over. */
  public static Run fromTexts(Map<String, String> texts) {
    String id = Objects.requireNonNull(texts.get(ID), ID);
    RunKeys values = new RunKeys();
    Place place = Place.of("the stored run " + id);
    Keys.OF_RUN.forEach(key -> restore(key, texts.get(key.name()), place, values));
    values.dropUnused();
    return new Run(
        values,
        storedInput(Keys.LINEAR_PK, texts),
        storedInput(Keys.INITIAL_SNAPSHOT, texts),
        id,
        texts.get(TWIN_ID));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Run run && run.id.equals(id);
  }

  @Override
  public int hashCode() {
    return id.hashCode();
  }

  @Override
  public String toString() {
    return toTexts().toString();
  }

  /** The file that the key names, if it names one. */
  public Optional<InputFile> input(Key<?> key) {
    return Optional.ofNullable(
        key == Keys.LINEAR_PK ? table : key == Keys.INITIAL_SNAPSHOT ? snapshot : null);
  }

  private RunKeys twinValues() {
    RunKeys twin = values.copy();
    twin.set(Keys.GRAVITY, "newton");
    twin.dropUnused();
    return twin;
  }

  private String identify(RunKeys of) {
    RunKeys hashed = table == null && snapshot == null ? of : of.copy();
    if (table != null) {
      hashed.set(Keys.LINEAR_PK, table.hash());
    }
    if (snapshot != null) {
      hashed.set(Keys.INITIAL_SNAPSHOT, snapshot.hash());
    }
    return Identity.of(hashed);
  }

  /** A run stored before a key existed gets the value that does what its release did. */
  private static <T> void restore(Key<T> key, @Nullable String text, Place place, RunKeys values) {
    values.set(key, text == null ? key.unhashed() : key.parse(text, place));
  }

  private static @Nullable InputFile storedInput(Key<String> key, Map<String, String> texts) {
    String hash = texts.get(key.name() + HASH);
    return hash == null ? null : new InputFile(texts.getOrDefault(key.name() + LOCATION, ""), hash);
  }
}
