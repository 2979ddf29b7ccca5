package io.pmfleet.analysis;

import static io.pmfleet.diagnostics.Fault.quote;

import io.pmfleet.diagnostics.Place;
import io.pmfleet.diagnostics.Refusal;
import io.pmfleet.formats.text.Numbers;
import io.pmfleet.keys.Key;
import io.pmfleet.keys.KeySpellings;
import io.pmfleet.keys.Keys;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The runs that {@code --group} and {@code --where} pick. Conditions on one key are alternatives,
 * and those on different keys must all hold.
 */
public final class Selection {
  private static final Place WHERE = Place.of("--where");

  private final List<String> groups;
  private final Map<Key<?>, Predicate<String>> conditions = new LinkedHashMap<>();
  private final List<String> words = new ArrayList<>();

  /** Takes groups' names, and conditions such as {@code gravity=fr} or {@code seed=1..100}. */
  public Selection(List<String> groups, List<String> conditions) {
    groups.forEach(name -> words.add("--group " + name));
    this.groups = new ArrayList<>(groups);
    for (String condition : conditions) {
      words.add("--where " + condition);
      int equals = condition.indexOf('=');
      if (equals < 0) {
        throw WHERE.refusal(
            quote(condition) + " is no condition", "Write key=value or key=low..high");
      }
      KeySpellings.Spelling name =
          KeySpellings.require(condition.substring(0, equals).strip(), WHERE);
      String value = condition.substring(equals + 1);
      Key<?> key = name.key();
      if (key == Keys.GROUP) {
        this.groups.add(value);
      } else {
        this.conditions.merge(key, test(name, value), Predicate::or);
      }
    }
  }

  /** The options as they were typed; empty if all runs are picked. */
  public String describe() {
    return String.join(" ", words);
  }

  /** Whether the runs of this group are picked. */
  boolean takes(String group) {
    return groups.isEmpty() || groups.contains(group);
  }

  /** The picked runs, done or not. Automatic twins count only under {@code gravity=newton}. */
  public List<RunRecord> from(CampaignResults results) {
    List<String> known = RunRecord.namedGroups(results.runs());
    for (String name : groups) {
      if (!known.contains(name)) {
        throw new Refusal(
            "the grid has no group " + quote(name),
            known.isEmpty()
                ? "It names no groups: use --where"
                : "Give one of " + Words.some(known));
      }
    }
    boolean twins = conditions.containsKey(Keys.GRAVITY);
    List<RunRecord> picked =
        results.runs().stream()
            .map(run -> twins && !groups.isEmpty() ? run.inServedGroups() : run)
            .filter(run -> (twins || !run.automatic()) && takes(run))
            .toList();
    if (picked.isEmpty()) {
      throw new Refusal("no run matches " + describe(), "Compare it with the columns of runs/");
    }
    return picked;
  }

  /** Whether the run meets the conditions. */
  public boolean takes(RunRecord run) {
    return (groups.isEmpty() || !Collections.disjoint(groups, run.groups()))
        && conditions.entrySet().stream()
            .allMatch(it -> texts(run, it.getKey()).stream().anyMatch(it.getValue()));
  }

  private static List<String> texts(RunRecord run, Key<?> key) {
    if (key == Keys.LABEL) {
      return run.labels();
    }
    if (key == Keys.SEED) {
      return List.of(Long.toString(run.seed()));
    }
    return List.of(key == Keys.PAIRED ? Boolean.toString(run.paired()) : run.node().text(key));
  }

  private static Predicate<String> test(KeySpellings.Spelling name, String value) {
    Key<?> key = name.key();
    String[] ends = value.split("\\.\\.", -1);
    if (key.kind().isNumber() && ends.length == 2) {
      BigDecimal first = end(key, name.convert(ends[0]));
      BigDecimal second = end(key, name.convert(ends[1]));
      // An alias can turn a range round: logfR0 = 4..6 falls from 1e-4 to 1e-6.
      BigDecimal low = first.min(second);
      BigDecimal high = first.max(second);
      return text ->
          Optional.of(text)
              .flatMap(Numbers::parseExactly)
              .filter(number -> number.compareTo(low) >= 0 && number.compareTo(high) <= 0)
              .isPresent();
    }
    return (value.isEmpty() ? "" : spelled(key, name.convert(value)))::equals;
  }

  private static <T> String spelled(Key<T> key, String value) {
    return key.format(key.parse(value, WHERE));
  }

  private static BigDecimal end(Key<?> key, String text) {
    return Numbers.parseExactly(text)
        .orElseThrow(
            () ->
                new Refusal(
                    WHERE.fault(key.name(), quote(text) + " is not a number", "Write low..high")));
  }
}
