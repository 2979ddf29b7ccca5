package io.pmfleet.grid.resolve;

import io.pmfleet.diagnostics.Place;
import io.pmfleet.keys.Key;
import io.pmfleet.keys.Keys;
import io.pmfleet.keys.Theories;
import io.pmfleet.keys.TheoryKeys;
import io.pmfleet.keys.Use;
import io.pmfleet.settings.CandidateRun;
import io.pmfleet.settings.ReadingLog;
import io.pmfleet.settings.Setting;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds keys that the user gave and that no row uses: the user meant something else. */
final class UnusedKeys {
  private static final List<Key<?>> CONDITIONAL =
      Keys.OF_RUN.stream().filter(key -> !key.use().equals(Use.ALWAYS)).toList();

  /** A line of a YAML grid, a whole column of a table, or the command line. */
  private record Mention(Key<?> key, Place place) {}

  private final Map<Mention, Place> given = new LinkedHashMap<>();
  private final Set<Mention> usedMentions = new HashSet<>();
  private final Set<Key<?>> usedKeys = new HashSet<>();
  private final Map<Key<?>, Place> ofPysco = new LinkedHashMap<>();
  private final Set<TheoryKeys> absent = new HashSet<>(Theories.ALL);
  private final IdleValues idle = new IdleValues();

  /** Takes note of a row, before its unused keys are dropped. */
  void see(CandidateRun row) {
    absent.remove(Theories.of(row.values()));
    idle.seeStart(row);
    for (Key<?> key : CONDITIONAL) {
      // A row whose model could not be read might have used the key.
      boolean unclear = row.isRefused(key.use().equals(Use.TABLE) ? Keys.LINEAR_PK : Keys.GRAVITY);
      boolean used = unclear || key.use().holdsFor(row.values());
      if (used) {
        usedKeys.add(key);
      }
      if (row.isFrom(Setting.Origin.PYSCO, key)) {
        ofPysco.putIfAbsent(key, row.placeOf(key));
      } else if (row.isGiven(key)) {
        Place place = row.placeOf(key);
        boolean isColumn = row.isFrom(Setting.Origin.TABLE, key);
        Mention mention = new Mention(key, isColumn ? Place.of(place.file()) : place);
        given.putIfAbsent(mention, place);
        idle.see(row, key, used);
        if (used) {
          usedMentions.add(mention);
        }
      }
    }
  }

  /** A model's key that no row uses is a fault. Any other idle setting gets a warning. */
  void report(ReadingLog log) {
    // A PySCo file lists every theory's keys, whichever it runs.
    ofPysco.keySet().removeAll(usedKeys);
    if (!ofPysco.isEmpty()) {
      Place file = Place.of(ofPysco.values().iterator().next().file());
      log.say(
          file,
          "no row uses "
              + ofPysco.keySet().stream().map(Key::name).collect(Collectors.joining(", ")));
    }
    Set<Key<?>> named = new HashSet<>();
    given.forEach(
        (mention, place) -> {
          Key<?> key = mention.key();
          String needs = "it needs " + key.use().condition();
          boolean ofAModel =
              key.use().isOfAModel() || absent.stream().anyMatch(it -> it.keys.contains(key));
          if (ofAModel && !usedKeys.contains(key)) {
            log.refuse(
                place, key.name(), "no row uses it, since " + needs, "Set that, or remove " + key);
          } else if (!usedMentions.contains(mention)) {
            log.warn(place, key.name(), "it has no effect here, since " + needs, "");
            named.add(key);
          }
        });
    idle.report(log, named);
  }
}
