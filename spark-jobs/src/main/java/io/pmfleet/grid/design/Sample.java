package io.pmfleet.grid.design;

import io.pmfleet.diagnostics.Place;
import io.pmfleet.formats.text.Numbers;
import io.pmfleet.formats.text.Yaml;
import io.pmfleet.keys.Domain;
import io.pmfleet.keys.Key;
import io.pmfleet.settings.Draft;
import io.pmfleet.settings.GivenKey;
import io.pmfleet.settings.ReadingLog;
import io.pmfleet.settings.Setting;
import io.pmfleet.settings.Variation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A space-filling design over the ranges of some keys. */
public final class Sample {
  /** Nodes are rounded, so that they read well in a table. */
  private static final int DIGITS = 10;

  private static final Domain<String> METHODS = Domain.choice("sobol", "latin");

  /** The bounds are in the unit of the name given: H0 from 60 to 80. */
  private record Range(GivenKey given, double low, double high, boolean logarithmic, Place place) {
    Setting<?> at(double share) {
      // StrictMath gives every machine the same nodes, and so the same identities.
      double value =
          logarithmic ? low * StrictMath.pow(high / low, share) : low + (high - low) * share;
      return given.read(Numbers.rounded(value, DIGITS), place);
    }
  }

  private final boolean sobol;
  private final boolean whole;
  private final int count;
  private final long seed;
  private final List<Range> ranges;

  /** Made when first needed, which is after the grid's size has been checked. */
  private double @Nullable [][] nodes;

  public Sample(Yaml.Entry entry, ReadingLog log) {
    long faultsBefore = log.faults().count();
    YamlSection sample = new YamlSection(entry, List.of("method", "count", "ranges", "seed"), log);
    String example = "Give each key its bounds, as in {omega_m: [0.24, 0.39]}";
    ranges =
        YamlSection.byKey(
            sample.require("ranges"), example, log, (given, range) -> range(given, range, log));
    // The order in which the file lists the keys must not change the design.
    ranges.sort(Comparator.comparing(range -> range.given().key().name()));
    Optional<String> method =
        sample.get("method").flatMap(it -> log.attempt(() -> YamlSection.value(it, METHODS)));
    sobol = method.orElse("sobol").equals("sobol");
    seed = sample.get("seed").map(given -> YamlSection.value(given, Domain.int64())).orElse(1L);
    count = YamlSection.value(sample.require("count"), Domain.integer(1, Variation.MOST_ROWS));
    whole = log.faults().count() == faultsBefore;
  }

  public List<Key<?>> keys() {
    return ranges.stream().<Key<?>>map(range -> range.given().key()).toList();
  }

  public Variation variation() {
    return whole ? new Variation(count, this::expand) : Variation.UNREADABLE;
  }

  private void expand(Draft draft, Consumer<Draft> next) {
    if (nodes == null) {
      nodes =
          sobol
              ? UnitDesigns.sobol(ranges.size(), count, seed)
              : UnitDesigns.latin(ranges.size(), count, seed);
    }
    for (double[] node : nodes) {
      List<Setting<?>> layer = new ArrayList<>();
      for (int axis = 0; axis < node.length; axis++) {
        layer.add(ranges.get(axis).at(node[axis]));
      }
      next.accept(draft.with(layer));
    }
  }

  private static Range range(GivenKey given, Yaml.Entry entry, ReadingLog log) {
    if (given.key().kind() != Key.Kind.DOUBLE) {
      throw entry.refusal(
          "it is not continuous, so it cannot be sampled", "List its values under product");
    }
    boolean logarithmic = entry.value() instanceof Yaml.Mapping;
    List<Yaml.Entry> ends =
        YamlSection.items(
            logarithmic ? new YamlSection(entry, List.of("log"), log).require("log") : entry);
    double[] bounds =
        ends.stream()
            .mapToDouble(end -> Numbers.parse(YamlSection.text(end)).orElse(Double.NaN))
            .sorted()
            .toArray();
    if (bounds.length != 2 || !(bounds[0] < bounds[1])) {
      throw entry.refusal(
          "a range is two different numbers", "Write [low, high] or {log: [low, high]}");
    }
    if (logarithmic && Math.signum(bounds[0]) * Math.signum(bounds[1]) <= 0) {
      throw entry.refusal(
          "a logarithmic range cannot reach 0",
          "Give the values themselves, as in {log: [1e-7, 1e-4]}");
    }
    for (double bound : bounds) {
      // Reading a bound reports it if it is out of range. No node lies on one, so 0 may be one.
      if (bound != 0) {
        given.read(Numbers.format(bound), entry.place());
      }
    }
    return new Range(given, bounds[0], bounds[1], logarithmic, entry.place());
  }
}
