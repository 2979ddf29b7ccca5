package io.pmfleet.analysis;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Grouping that keeps the order in which items come, so that output follows the grid's. */
public final class Groups {
  private Groups() {}

  /** The items with each key. The map and its lists may be changed. */
  public static <T, K> Map<K, List<T>> of(Collection<T> items, Function<T, K> key) {
    return items.stream()
        .collect(
            Collectors.groupingBy(
                key, LinkedHashMap::new, Collectors.toCollection(ArrayList::new)));
  }
}
