package io.pmfleet.settings;

import io.pmfleet.diagnostics.Place;
import io.pmfleet.keys.Key;
import io.pmfleet.keys.Keys;
import io.pmfleet.keys.RunKeys;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A row before its defaults are filled in: layers of settings, each over the one before. */
public final class Draft {
  private final @Nullable Setting<?>[] settings;
  private final Place place;

  /** Shared by all the drafts that come from one. */
  private final Set<Key<?>> overridden;

  public Draft(Place place) {
    this(new Setting<?>[Keys.ALL.size()], place, new LinkedHashSet<>());
  }

  private Draft(@Nullable Setting<?>[] settings, Place place, Set<Key<?>> overridden) {
    this.overridden = overridden;
    this.settings = settings;
    this.place = place;
  }

  /** The line that asks for the row. */
  public Place place() {
    return place;
  }

  /**
   * The keys for which the command line has replaced a file's value, in any draft made from this.
   */
  public List<String> overridden() {
    return overridden.stream().map(Key::name).toList();
  }

  public Draft at(Place other) {
    return new Draft(settings, other, overridden);
  }

  @SuppressWarnings("unchecked") // A setting is stored at its own key's index.
  public <T> @Nullable Setting<T> get(Key<T> key) {
    return (Setting<T>) settings[key.index()];
  }

  /** Adds a layer. Its sigma8 replaces an earlier a_s, and the other way round. */
  public Draft with(List<? extends Setting<?>> layer) {
    @Nullable Setting<?>[] next = settings.clone();
    for (Setting<?> setting : layer) {
      int own = setting.key().index();
      int rival = setting.value() == null ? own : rivalOf(setting.key()).index();
      if (setting.origin() != Setting.Origin.WITH && (isForced(own) || isForced(rival))) {
        overridden.add(setting.key());
        continue;
      }
      if (Objects.equals(next[rival], settings[rival])) {
        next[rival] = null;
      }
      next[own] = setting;
    }
    return new Draft(next, place, overridden);
  }

  /** The draft where a layer could not be read: any key that is not set may have been in it. */
  Draft incomplete() {
    return with(
        Keys.ALL.stream()
            .filter(key -> get(key) == null)
            .<Setting<?>>map(key -> Setting.refused(key, null, place, Setting.Origin.YAML))
            .toList());
  }

  RunKeys values() {
    RunKeys values = new RunKeys();
    for (Setting<?> setting : settings) {
      if (setting != null) {
        setting.copyTo(values);
      }
    }
    return values;
  }

  /** The key that says the same thing in another way; for most keys, the key itself. */
  public static Key<?> rivalOf(Key<?> key) {
    return key == Keys.SIGMA8 ? Keys.A_S : key == Keys.A_S ? Keys.SIGMA8 : key;
  }

  private boolean isForced(int index) {
    Setting<?> setting = settings[index];
    return setting != null
        && setting.origin() == Setting.Origin.WITH
        && (setting.value() != null || setting.refused());
  }
}
