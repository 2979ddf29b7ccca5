package io.pmfleet.settings;

import io.pmfleet.diagnostics.Faults;
import io.pmfleet.diagnostics.Notes;
import io.pmfleet.diagnostics.Place;
import io.pmfleet.formats.text.Yaml;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * What reading a grid has to tell the user: faults, which stop it, and notes, which do not.
 *
 * @param files those that have been read
 * @param pyscoTexts the values of a PySCo parameter file as it spells them, by their names
 */
public record ReadingLog(
    Faults faults, Notes notes, NamedFiles files, Map<String, String> pyscoTexts) {
  public ReadingLog() {
    this(new Faults(), new Notes(), new NamedFiles(), new HashMap<>());
  }

  public void refuse(Place place, String key, String problem, String remedy) {
    faults.add(place.fault(key, problem, remedy));
  }

  public void refuse(Yaml.Entry entry, String problem, String remedy) {
    refuse(entry.place(), entry.name(), problem, remedy);
  }

  public void warn(Place place, String key, String problem, String remedy) {
    notes.warn(place, key, problem, remedy);
  }

  public void say(Place place, String clause) {
    notes.say(place, clause);
  }

  public <T> Optional<T> attempt(Supplier<T> reader) {
    return faults.attempt(reader);
  }
}
