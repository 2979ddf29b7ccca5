package io.pmfleet.grid.design;

import io.pmfleet.diagnostics.Place;
import io.pmfleet.formats.text.Yaml;
import io.pmfleet.keys.BadValue;
import io.pmfleet.keys.Domain;
import io.pmfleet.keys.Key;
import io.pmfleet.keys.Keys;
import io.pmfleet.keys.RunKeys;
import io.pmfleet.settings.CandidateRun;
import io.pmfleet.settings.Draft;
import io.pmfleet.settings.GivenKey;
import io.pmfleet.settings.ReadingLog;
import io.pmfleet.settings.Setting;
import io.pmfleet.settings.Variation;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Central differences: for each key, one row a step above its value and one a step below. */
public final class DerivativeSteps {
  private static final Domain<Double> STEP = Domain.above(0, 1e6);

  private record Step(Key<?> key, BigDecimal size, Place place) {}

  private DerivativeSteps() {}

  public static Variation variation(Yaml.Entry derivatives, ReadingLog log) {
    String example = "Give each key its step, as in {omega_m: 0.01}";
    List<Step> steps = YamlSection.byKey(derivatives, example, log, DerivativeSteps::step);
    return steps.isEmpty()
        ? Variation.UNREADABLE
        : new Variation(
            2.0 * steps.size(),
            (draft, next) -> steps.forEach(step -> expand(step, draft, next, log)));
  }

  private static Step step(GivenKey given, Yaml.Entry entry) {
    if (given.key().kind() != Key.Kind.DOUBLE) {
      throw entry.refusal(
          "it is not continuous, so it has no derivative", "List its values under product");
    }
    if (given.converts()) {
      throw entry.refusal(
          "derivatives are taken by the key itself", "Give the step of " + given.key());
    }
    return new Step(given.key(), BigDecimal.valueOf(YamlSection.value(entry, STEP)), entry.place());
  }

  private static void expand(Step step, Draft draft, Consumer<Draft> next, ReadingLog log) {
    Key<?> key = step.key();

    CandidateRun around = new CandidateRun(draft, log);
    RunKeys values = around.values();
    if (!(values.get(key) instanceof Double centre)) {
      if (!around.isRefused(key)) {
        String remedy = "Give " + key + " under base or set";
        log.refuse(step.place(), key.name(), "there is no value to step from", remedy);
      }
      return;
    }
    // The steps are taken around a value from --with, so they must be able to override it.
    Setting.Origin origin =
        around.isFrom(Setting.Origin.WITH, key) ? Setting.Origin.WITH : Setting.Origin.YAML;
    GivenKey given = GivenKey.of(key.name(), key, origin, log);
    String label =
        Optional.ofNullable(values.get(Keys.LABEL)).map(text -> text + " ").orElse("") + key;
    for (BigDecimal change : List.of(step.size(), step.size().negate())) {
      // In decimal arithmetic, so that 0.3 - 0.01 is the run that a user would write as 0.29.
      BigDecimal value = BigDecimal.valueOf(centre).add(change);
      Setting<?> stepped =
          key.domain().dropsSign() && value.signum() <= 0
              ? given.refuse(
                  new BadValue("the step reaches 0", "Make it smaller than " + key), step.place())
              : given.read(value.toString(), step.place());
      String sign = change.signum() > 0 ? "+" : "-";
      Setting<?> labelled = Setting.inYaml(Keys.LABEL, label + sign, step.place());
      next.accept(draft.with(List.of(stepped, labelled)));
    }
  }
}
