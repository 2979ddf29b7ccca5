package io.pmfleet.grid.design;

import io.pmfleet.diagnostics.Place;
import io.pmfleet.formats.text.Yaml;
import io.pmfleet.keys.Alias;
import io.pmfleet.keys.BadValue;
import io.pmfleet.keys.Domain;
import io.pmfleet.keys.Key;
import io.pmfleet.keys.KeySpellings;
import io.pmfleet.keys.Keys;
import io.pmfleet.keys.RunKeys;
import io.pmfleet.settings.CandidateRun;
import io.pmfleet.settings.Draft;
import io.pmfleet.settings.GivenKey;
import io.pmfleet.settings.ReadingLog;
import io.pmfleet.settings.Setting;
import io.pmfleet.settings.Variation;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Central differences: for each key, one row a step above its value and one a step below. */
public final class DerivativeSteps {
  private static final Domain<Double> STEP = Domain.above(0, 1e6);

  private record Step(Key<?> key, BigDecimal size, Place place) {}

  private DerivativeSteps() {}

  public static Variation axis(Yaml.Entry derivatives, ReadingLog log) {
    if (YamlSection.entries(derivatives).isEmpty()) {
      throw YamlSection.refusal(
          derivatives, "it names no key", "Give each key its step, as in {omega_m: 0.01}");
    }
    List<Step> steps = new ArrayList<>();
    for (Yaml.Entry entry : YamlSection.entries(derivatives)) {
      GivenKey.named(entry, log)
          .flatMap(givenKey -> log.faults().attempt(() -> step(givenKey, entry)))
          .ifPresent(steps::add);
    }
    return steps.isEmpty()
        ? Variation.unreadable()
        : new Variation(
            2.0 * steps.size(),
            (draft, next) -> steps.forEach(step -> expand(step, draft, next, log)));
  }

  private static Step step(GivenKey givenKey, Yaml.Entry entry) {
    if (givenKey.key().kind() != Key.Kind.DOUBLE) {
      throw YamlSection.refusal(
          entry, "it is not continuous, so it has no derivative", "List its values under product");
    }
    if (givenKey.converts()) {
      throw YamlSection.refusal(
          entry, "derivatives are taken by the key itself", "Give the step of " + givenKey.key());
    }
    return new Step(
        givenKey.key(), BigDecimal.valueOf(YamlSection.value(entry, STEP)), entry.place());
  }

  private static void expand(Step step, Draft draft, Consumer<Draft> next, ReadingLog log) {
    Key<?> key = step.key();
    Setting<?> given = draft.get(key);
    CandidateRun around = new CandidateRun(draft, log);
    RunKeys values = around.values();
    if (!(values.get(key) instanceof Double centre)) {
      if (!around.isRefused(key)) {
        log.refuse(
            step.place(),
            key.name(),
            "there is no value to step from",
            "Give " + key + " under base or set");
      }
      return;
    }
    // The steps are taken around a value from --with, so they must be able to override it.
    Setting.Origin origin =
        given != null && given.origin() == Setting.Origin.WITH
            ? given.origin()
            : Setting.Origin.YAML;
    GivenKey givenKey =
        new GivenKey(
            key.name(), new KeySpellings.Spelling(key, Alias.of(key.name())), origin, log.faults());
    String label =
        Optional.ofNullable(values.get(Keys.LABEL)).map(text -> text + " ").orElse("") + key;
    for (BigDecimal change : List.of(step.size(), step.size().negate())) {
      // In decimal arithmetic, so that 0.3 - 0.01 is the run that a user would write as 0.29.
      BigDecimal value = BigDecimal.valueOf(centre).add(change);
      Setting<?> stepped =
          key.domain().dropsSign() && value.signum() <= 0
              ? givenKey.refuse(
                  new BadValue("the step reaches 0", "Make it smaller than " + key), step.place())
              : givenKey.read(value.toString(), step.place());
      String sign = change.signum() > 0 ? "+" : "-";
      next.accept(
          draft.with(
              List.of(
                  stepped,
                  Setting.of(Keys.LABEL, label + sign, step.place(), Setting.Origin.YAML))));
    }
  }
}
