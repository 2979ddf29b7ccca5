package io.pmfleet.grid.read;

import io.pmfleet.diagnostics.Place;
import io.pmfleet.formats.text.Yaml;
import io.pmfleet.grid.design.DerivativeSteps;
import io.pmfleet.grid.design.Sample;
import io.pmfleet.grid.design.Seeds;
import io.pmfleet.grid.design.YamlSection;
import io.pmfleet.io.Location;
import io.pmfleet.keys.Domain;
import io.pmfleet.keys.Key;
import io.pmfleet.keys.KeySpellings;
import io.pmfleet.keys.Keys;
import io.pmfleet.settings.Draft;
import io.pmfleet.settings.GivenKey;
import io.pmfleet.settings.ReadingLog;
import io.pmfleet.settings.Setting;
import io.pmfleet.settings.Variation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** One group of a YAML grid: every combination of its designs, products, seeds and pairs. */
final class YamlGroup {
  static final List<String> NAMES =
      List.of("name", "set", "table", "sample", "product", "derivatives", "seeds", "pairs");

  private final YamlSection group;
  private final Location grid;
  private final ReadingLog log;

  /** Which part of the group gives each key. Two would silently override one another. */
  private final Map<Key<?>, String> givers = new HashMap<>();

  /** Comes after the seeds, so that both runs of a pair have the same one. */
  private Variation pairing = Variation.constant(List.of());

  YamlGroup(YamlSection group, Location grid, ReadingLog log) {
    this.group = group;
    this.grid = grid;
    this.log = log;
  }

  Variation axis() {
    Variation nodes =
        new Variation(1, (draft, next) -> next.accept(draft.at(group.place())))
            .times(part("set", this::set))
            .times(part("table", this::table))
            .times(part("sample", this::sample));
    Variation product = part("product", this::product);
    Variation seeds = part("seeds", this::seeds);
    boolean hasDesign = group.get("table").isPresent() || group.get("sample").isPresent();
    boolean seedsFollowNodes = hasDesign && group.get("seeds").filter(Seeds::areEach).isPresent();
    Variation derivatives = part("derivatives", entry -> DerivativeSteps.axis(entry, log));
    return (seedsFollowNodes
            ? nodes.times(seeds).times(product)
            : nodes.times(product).times(derivatives).times(seeds))
        .times(part("pairs", this::pairs))
        .times(pairing)
        .times(
            part(
                "name",
                entry ->
                    Variation.constant(
                        List.of(
                            Setting.of(
                                Keys.GROUP,
                                YamlSection.text(entry),
                                entry.place(),
                                Setting.Origin.YAML)))));
  }

  private Variation part(String name, Function<Yaml.Entry, Variation> reader) {
    return group
        .get(name)
        .map(
            entry -> log.faults().attempt(() -> reader.apply(entry)).orElse(Variation.unreadable()))
        .orElse(Variation.constant(List.of()));
  }

  private Variation set(Yaml.Entry entry) {
    List<Setting<?>> layer = YamlGrid.settings(entry, log);
    layer.forEach(setting -> claim(setting.key(), "set", setting.place()));
    return Variation.constant(layer);
  }

  private Variation table(Yaml.Entry entry) {
    Yaml.Entry file = entry;
    List<String> header = new ArrayList<>();
    Map<String, String> renamed = new LinkedHashMap<>();
    if (entry.value() instanceof Yaml.Mapping) {
      YamlSection table =
          new YamlSection(entry, List.of("file", "columns", "rename", "ignore"), log);
      file = table.require("file");
      for (Yaml.Entry column : table.get("columns").map(YamlSection::items).orElse(List.of())) {
        if (YamlSection.text(column).isBlank()) {
          throw YamlSection.refusal(
              column, "a column has no name", "Name it, and list it under ignore");
        }
        header.add(YamlSection.text(column));
      }
      table
          .get("rename")
          .map(YamlSection::entries)
          .orElse(List.of())
          .forEach(column -> renamed.put(column.name(), YamlSection.text(column)));
      table
          .get("ignore")
          .map(YamlSection::items)
          .orElse(List.of())
          .forEach(column -> renamed.put(YamlSection.text(column), ""));
    }
    TableRows rows = new TableRows(YamlGrid.open(file, grid), header, renamed, log);
    for (String name : renamed.keySet()) {
      if (!rows.names().contains(name)) {
        log.refuse(
            entry.place(),
            name,
            "the table has no such column",
            "Its nearest is " + KeySpellings.nearest(name, rows.names()));
      }
    }
    rows.keys().forEach(key -> claim(key, "table", entry.place()));
    return rows.axis();
  }

  private Variation sample(Yaml.Entry entry) {
    Sample sample = new Sample(entry, log);
    sample.keys().forEach(key -> claim(key, "sample", entry.place()));
    return sample.axis();
  }

  private Variation product(Yaml.Entry entry) {
    Variation product = Variation.constant(List.of());
    for (Yaml.Entry factor : YamlSection.entries(entry)) {
      Optional<GivenKey> givenKey = GivenKey.named(factor, log);
      if (givenKey.isEmpty() || !claim(givenKey.get().key(), "product", factor.place())) {
        continue;
      }
      Variation axis =
          log.faults().attempt(() -> factor(givenKey.get(), factor)).orElse(Variation.unreadable());
      if (givenKey.get().key() == Keys.PAIRED) {
        pairing = axis;
      } else {
        product = product.times(axis);
      }
    }
    return product;
  }

  private static Variation factor(GivenKey givenKey, Yaml.Entry values) {
    if (givenKey.key() == Keys.SEED) {
      return Seeds.listed(values);
    }
    List<Setting<?>> choices = new ArrayList<>();
    YamlSection.items(values).forEach(item -> choices.add(YamlGrid.setting(givenKey, item)));
    return Variation.over(choices);
  }

  private Variation seeds(Yaml.Entry entry) {
    claim(Keys.SEED, "seeds", entry.place());
    if (!Seeds.areEach(entry)) {
      return Seeds.listed(entry);
    }
    if (group.get("derivatives").isPresent()) {
      throw YamlSection.refusal(
          entry, "derivatives need the same seeds on both sides", "List the seeds, as in 1..20");
    }
    return Seeds.eachFrom(new YamlSection(entry, List.of("each_from"), log).require("each_from"));
  }

  private Variation pairs(Yaml.Entry entry) {
    if (!YamlSection.value(entry, Domain.flag())) {
      return Variation.constant(List.of());
    }
    claim(Keys.PAIRED, "pairs", entry.place());
    return Variation.over(
        List.of(
            Setting.of(Keys.PAIRED, false, entry.place(), Setting.Origin.YAML),
            Setting.of(Keys.PAIRED, true, entry.place(), Setting.Origin.YAML)));
  }

  private boolean claim(Key<?> key, String part, Place place) {
    String earlier = givers.putIfAbsent(key, part);
    String rival = givers.get(Draft.rivalOf(key));
    if (earlier != null) {
      String column =
          earlier.equals("table") || part.equals("table") ? ", or ignore the table's column" : "";
      log.refuse(
          place,
          key.name(),
          "both " + earlier + " and " + part + " give it in this group",
          "Keep one of them" + column);
    } else if (rival != null
        && !(rival.equals(part)
            && (Draft.rivalOf(key) == key || part.equals("table") || part.equals("set")))) {
      log.refuse(
          place,
          key.name(),
          "the group's " + rival + " gives the amplitude as " + Draft.rivalOf(key),
          "Keep one of them");
    }
    return earlier == null;
  }
}
