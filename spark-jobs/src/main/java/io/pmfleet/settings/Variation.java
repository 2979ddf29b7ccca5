package io.pmfleet.settings;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * One way in which a group's rows vary. Its size is known before any row is made.
 *
 * @param expansion gives each of the drafts that one draft becomes to the consumer
 */
public record Variation(double size, BiConsumer<Draft, Consumer<Draft>> expansion) {
  /** One row for each of the settings. */
  public static Variation over(List<? extends Setting<?>> choices) {
    return new Variation(
        choices.size(),
        (draft, next) -> choices.forEach(choice -> next.accept(draft.with(List.of(choice)))));
  }

  /** The same settings for every row. */
  public static Variation constant(List<? extends Setting<?>> layer) {
    return new Variation(1, (draft, next) -> next.accept(draft.with(layer)));
  }

  /** Stands for a part of a grid that was refused, so that the other parts are still checked. */
  public static Variation unreadable() {
    return new Variation(1, (draft, next) -> next.accept(draft.incomplete()));
  }

  /** Every combination. The other axis varies faster. */
  public Variation times(Variation other) {
    return new Variation(
        size * other.size, (draft, next) -> expand(draft, each -> other.expand(each, next)));
  }

  public void expand(Draft draft, Consumer<Draft> next) {
    expansion.accept(draft, next);
  }
}
