package io.pmfleet.settings;

import io.pmfleet.diagnostics.Place;
import io.pmfleet.formats.text.Numbers;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * One way in which a group's rows vary. Its size is known before any row is made.
 *
 * @param expansion gives each of the drafts that one draft becomes to the consumer
 */
public record Variation(double size, BiConsumer<Draft, Consumer<Draft>> expansion) {
  /** Rows of a grid, after every product and seed is spelled out. */
  public static final int MOST_ROWS = 1_000_000;

  /** Leaves each row as it is. */
  public static final Variation NONE = new Variation(1, (draft, next) -> next.accept(draft));

  /** Stands for a part of a grid that was refused, so that the other parts are still checked. */
  public static final Variation UNREADABLE =
      new Variation(1, (draft, next) -> next.accept(draft.incomplete()));

  /** To be called before the rows take their memory. */
  public static void requireRows(double rows, Place place) {
    if (rows > MOST_ROWS) {
      throw place.refusal(
          "the grid reaches " + Numbers.format(rows) + " rows here, but may have " + MOST_ROWS,
          "Check the sizes of its products, seeds and designs, or split it");
    }
  }

  /** One row for each of the settings. */
  public static Variation over(List<? extends Setting<?>> choices) {
    return new Variation(
        choices.size(),
        (draft, next) -> choices.forEach(choice -> next.accept(draft.with(List.of(choice)))));
  }

  public static Variation constant(List<? extends Setting<?>> layer) {
    return new Variation(1, (draft, next) -> next.accept(draft.with(layer)));
  }

  /** Every combination. The other varies faster. */
  public Variation times(Variation other) {
    return new Variation(
        size * other.size, (draft, next) -> expand(draft, each -> other.expand(each, next)));
  }

  public void expand(Draft draft, Consumer<Draft> next) {
    expansion.accept(draft, next);
  }
}
