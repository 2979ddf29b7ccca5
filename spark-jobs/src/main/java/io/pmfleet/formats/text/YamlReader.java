package io.pmfleet.formats.text;

import io.pmfleet.diagnostics.Fault;
import io.pmfleet.diagnostics.Place;
import io.pmfleet.diagnostics.Refusal;
import io.pmfleet.io.Location;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * Builds {@link Yaml} from the parser's events, so that each limit holds before memory is taken.
 */
final class YamlReader {
  private static final int MOST_MEBIBYTES = 16;
  private static final int DEEPEST = 32;

  /** Values in all, with each alias counted as what it stands for. */
  private static final int MOST_VALUES = 2_000_000;

  private static final Set<String> NULLS = Set.of("~", "null", "Null", "NULL");

  private record Anchored(Yaml node, long values) {}

  private final Location file;
  private final Iterator<Event> events;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private long values;

  private YamlReader(TextFile source) {
    file = source.file();
    // With a small buffer, the parser copies a long scalar again for each piece of it.
    LoadSettings settings =
        LoadSettings.builder()
            .setCodePointLimit(Integer.MAX_VALUE)
            .setBufferSize(source.text().length() + 2)
            .build();
    events = new Parse(settings).parseString(source.text()).iterator();
  }

  static Yaml read(TextFile source) {
    Location file = source.atMost(MOST_MEBIBYTES, "a YAML file").file();
    try {
      return new YamlReader(source).document();
    } catch (MarkedYamlEngineException e) {
      String context =
          e.getContextMark().isEmpty()
              ? ""
              : " (" + e.getContext() + " on line " + line(e.getContextMark()) + ")";
      throw file.line(line(e.getProblemMark()))
          .refusal(
              "this is not valid YAML: " + e.getProblem() + context,
              "Check the brackets, the quotes, and the indentation, which must be spaces");
    } catch (ReaderException e) {
      long breaks =
          source.text().codePoints().limit(e.getPosition()).filter(c -> c == '\n').count();
      throw file.line((int) breaks + 1).refusal("YAML allows no control character", "Remove it");
    } catch (YamlEngineException | IllegalArgumentException e) {
      throw file.place().refusal("this is not valid YAML: " + e.getMessage(), "Check the file");
    }
  }

  private Yaml document() {
    Yaml root = new Yaml.Scalar(file.line(1), "");
    while (events.hasNext()) {
      if (events.next() instanceof NodeEvent start) {
        Yaml document = node(start, 0);
        if (isNull(root)) {
          root = document;
        } else if (!isNull(document)) {
          throw document.place().refusal("a second document starts here", "Remove the --- above");
        }
      }
    }
    return root;
  }

  private Yaml node(NodeEvent start, int depth) {
    Place place = file.line(line(start.getStartMark()));
    if (depth > DEEPEST) {
      throw place.refusal(
          "lists and mappings are nested over " + DEEPEST + " deep", "Check the brackets");
    }
    if (start instanceof AliasEvent alias) {
      Anchored target = anchors.get(alias.getAlias().getValue());
      if (target == null) {
        throw place.refusal(
            "the alias "
                + Fault.quote("*" + alias.getAlias())
                + " stands for nothing that ends before it",
            "Put its anchor earlier, or the text in quotes");
      }
      count(target.values(), place);
      return target.node();
    }
    long before = values;
    count(1, place);
    Yaml node;
    if (start instanceof ScalarEvent scalar) {
      boolean isNull = scalar.isPlain() && NULLS.contains(scalar.getValue());
      node = new Yaml.Scalar(place, isNull ? "" : scalar.getValue());
    } else {
      List<Yaml> children = new ArrayList<>();
      for (Event next = events.next();
          !(next instanceof CollectionEndEvent);
          next = events.next()) {
        children.add(node((NodeEvent) next, depth + 1));
      }
      node =
          start instanceof SequenceStartEvent
              ? new Yaml.Sequence(place, children)
              : mapping(place, children);
    }
    start
        .getAnchor()
        .ifPresent(anchor -> anchors.put(anchor.getValue(), new Anchored(node, values - before)));
    return node;
  }

  private static Yaml mapping(Place place, List<Yaml> namesAndValues) {
    Map<String, Yaml.Entry> entries = new LinkedHashMap<>();
    List<Yaml> merged = new ArrayList<>();
    for (int i = 0; i < namesAndValues.size(); i += 2) {
      Yaml value = namesAndValues.get(i + 1);
      if (!(namesAndValues.get(i) instanceof Yaml.Scalar name)) {
        throw namesAndValues
            .get(i)
            .place()
            .refusal("a name must stand before the colon", "Check the brackets");
      }
      if (name.text().equals("<<")) {
        merged.addAll(value instanceof Yaml.Sequence list ? list.items() : List.of(value));
        continue;
      }
      Yaml.Entry earlier =
          entries.put(name.text(), new Yaml.Entry(name.place(), name.text(), value));
      if (earlier != null) {
        throw new Refusal(
            name.place()
                .fault(
                    name.text(),
                    "it is on line " + earlier.place().line() + " already",
                    "Keep one of them"));
      }
    }
    for (Yaml other : merged) {
      if (!(other instanceof Yaml.Mapping mapping)) {
        throw place.refusal("<< merges mappings only", "Give it the alias of one");
      }
      mapping.entries().forEach(entry -> entries.putIfAbsent(entry.name(), entry));
    }
    return new Yaml.Mapping(place, List.copyOf(entries.values()));
  }

  private void count(long more, Place place) {
    values += more;
    if (values > MOST_VALUES) {
      throw place.refusal(
          "with its aliases spelled out, the file holds over " + MOST_VALUES + " values",
          "Use product, seeds or table in place of long lists");
    }
  }

  private static boolean isNull(Yaml node) {
    return node instanceof Yaml.Scalar scalar && scalar.text().isEmpty();
  }

  private static int line(Optional<Mark> mark) {
    return mark.map(at -> at.getLine() + 1).orElse(0);
  }
}
