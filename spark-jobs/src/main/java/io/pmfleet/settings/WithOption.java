package io.pmfleet.settings;

import io.pmfleet.diagnostics.Fault;
import io.pmfleet.diagnostics.Place;
import io.pmfleet.keys.Key;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The settings of the command line, each a {@code key=value}. */
public final class WithOption {
  public static final Place PLACE = Place.of("--with");

  private WithOption() {}

  public static List<Setting<?>> settings(List<String> with, ReadingLog log) {
    List<Setting<?>> layer = new ArrayList<>();
    for (String text : with) {
      String[] sides = text.split("=", 2);
      if (sides.length < 2 || sides[0].isBlank()) {
        String remedy = "Write key=value, as in --with particles=32";
        log.faults().add(PLACE, Fault.quote(text) + " sets nothing", remedy);
      } else {
        GivenKey.setting(sides[0].strip(), sides[1], PLACE, Setting.Origin.WITH, log)
            .ifPresent(layer::add);
      }
    }
    Map<Key<?>, Setting<?>> latest = new HashMap<>();
    for (Setting<?> setting : layer) {
      Setting<?> earlier = latest.put(setting.key(), setting);
      if (earlier != null && !earlier.equals(setting)) {
        log.warn(PLACE, setting.key().name(), "it is given more than once, and the last holds", "");
      }
    }
    return layer;
  }
}
