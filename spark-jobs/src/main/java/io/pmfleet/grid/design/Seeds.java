package io.pmfleet.grid.design;

import io.pmfleet.diagnostics.Place;
import io.pmfleet.formats.text.Yaml;
import io.pmfleet.keys.BadValue;
import io.pmfleet.keys.Keys;
import io.pmfleet.settings.Draft;
import io.pmfleet.settings.Setting;
import io.pmfleet.settings.Variation;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;

/** A group's seeds: {@code 7}, {@code 1..500}, a list of those, or {@code {each_from: 1000}}. */
public final class Seeds {
  private record Range(long first, long last, Place place) {
    double size() {
      long span = last - first;
      return (span < 0 ? (double) last - (double) first : (double) span) + 1;
    }
  }

  private Seeds() {}

  public static boolean areEach(Yaml.Entry seeds) {
    return seeds.value() instanceof Yaml.Mapping;
  }

  public static Variation listed(Yaml.Entry seeds) {
    List<Range> ranges = new ArrayList<>();
    for (Yaml.Entry item : YamlSection.items(seeds)) {
      String[] ends = YamlSection.text(item).split("\\.\\.|\u2026", 2);
      Range range = new Range(seed(ends[0], item), seed(ends[ends.length - 1], item), item.place());
      if (range.last() < range.first()) {
        throw item.refusal(
            "the range " + YamlSection.text(item) + " is empty", "Put the lower seed first");
      }
      ranges.add(range);
    }
    return new Variation(
        ranges.stream().mapToDouble(Range::size).sum(),
        (draft, next) -> {
          for (Range range : ranges) {
            LongStream.rangeClosed(range.first(), range.last())
                .forEach(seed -> next.accept(seeded(draft, seed, range.place())));
          }
        });
  }

  /** Gives each draft that passes the next seed. */
  public static Variation eachFrom(Yaml.Entry first) {
    AtomicLong seed = new AtomicLong(YamlSection.value(first, Keys.SEED.domain()));
    return new Variation(
        1, (draft, next) -> next.accept(seeded(draft, seed.getAndIncrement(), first.place())));
  }

  private static Draft seeded(Draft draft, long seed, Place place) {
    return draft.with(List.of(Setting.inYaml(Keys.SEED, seed, place)));
  }

  private static long seed(String text, Yaml.Entry item) {
    try {
      // In 1...5 the second end would read as a half.
      return Keys.SEED.domain().parse(text.startsWith(".") ? text.substring(1) : text);
    } catch (BadValue bad) {
      throw item.refusal(
          String.valueOf(bad.getMessage()),
          "Give a 64-bit integer, a range such as 1..500, a list of those, or {each_from: 1000}");
    }
  }
}
