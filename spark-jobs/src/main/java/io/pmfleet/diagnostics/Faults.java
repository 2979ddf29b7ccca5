package io.pmfleet.diagnostics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Gathers faults, so that all are reported at once. One kind of fault on thousands of lines is
 * shown for the first few, and counted for the rest: it must not hide the other kinds.
 */
public final class Faults {
  private static final int SHOWN_OF_A_KIND = 10;
  private static final int MOST_KINDS = 200;
  private static final int LINES_LISTED = 10;

  /** Faults are of one kind when they have the same file, key and remedy. */
  private record Kind(String file, String key, String remedy) {}

  private record Found(List<Fault> shown, SortedSet<Integer> otherLines) {}

  private final Map<Kind, Found> kinds = new LinkedHashMap<>();
  private long count;

  /** Adds a fault, unless it is there already. */
  public void add(Fault fault) {
    count++;
    Kind kind = new Kind(fault.place().file(), fault.key(), fault.remedy());
    if (kinds.size() >= MOST_KINDS && !kinds.containsKey(kind)) {
      return;
    }
    Found found = kinds.computeIfAbsent(kind, k -> new Found(new ArrayList<>(), new TreeSet<>()));
    if (found.shown().size() < SHOWN_OF_A_KIND) {
      if (!found.shown().contains(fault)) {
        found.shown().add(fault);
      }
    } else if (found.shown().stream().noneMatch(other -> other.place().equals(fault.place()))) {
      found.otherLines().add(fault.place().line());
    }
  }

  public void add(Place place, String problem, String remedy) {
    add(place.fault("", problem, remedy));
  }

  /** The reader's result, or nothing if it refuses; its faults are then added. */
  public <T> Optional<T> attempt(Supplier<T> reader) {
    try {
      return Optional.of(reader.get());
    } catch (Refusal refusal) {
      refusal.faults().forEach(this::add);
      return Optional.empty();
    }
  }

  /** How often a fault was added, repeats included. */
  public long count() {
    return count;
  }

  /** Throws a {@link Refusal} with the faults, file by file and line by line, if there is any. */
  public void refuseIfAny() {
    if (count == 0) {
      return;
    }
    List<Fault> all = new ArrayList<>();
    kinds.forEach(
        (kind, found) -> {
          all.addAll(found.shown());
          if (!found.otherLines().isEmpty()) {
            all.add(summary(kind, found.otherLines()));
          }
        });
    List<String> files = all.stream().map(fault -> fault.place().file()).distinct().toList();
    all.sort(
        Comparator.<Fault>comparingInt(fault -> files.indexOf(fault.place().file()))
            .thenComparingInt(fault -> fault.place().line()));
    if (kinds.size() >= MOST_KINDS) {
      all.add(Place.of("").fault("", "There may be more faults", "Mend these first"));
    }
    throw new Refusal(all);
  }

  private static Fault summary(Kind kind, SortedSet<Integer> lines) {
    String listed =
        lines.stream().limit(LINES_LISTED).map(String::valueOf).collect(Collectors.joining(", "));
    String rest = lines.size() > LINES_LISTED ? ", ..., " + lines.last() : "";
    String problem = "likewise on " + lines.size() + " more lines (" + listed + rest + ")";
    return new Place(kind.file(), lines.first()).fault(kind.key(), problem, "");
  }
}
