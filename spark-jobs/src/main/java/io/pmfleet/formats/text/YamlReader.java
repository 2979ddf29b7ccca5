package io.pmfleet.formats.text;

import io.pmfleet.diagnostics.Fault;
import io.pmfleet.diagnostics.Faults;
import io.pmfleet.diagnostics.Place;
import io.pmfleet.io.Location;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.composer.Composer;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.parser.Parser;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.resolver.ScalarResolver;
import org.snakeyaml.engine.v2.scanner.StreamReader;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;
import org.snakeyaml.engine.v2.schema.Schema;

/** Builds {@link Yaml} from snakeyaml-engine's nodes, whose aliases and merges it has resolved. */
final class YamlReader {
  private static final int MOST_MEBIBYTES = 16;
  private static final int DEEPEST = 32;

  /** Values in all, with each alias counted as what it stands for. */
  private static final int MOST_VALUES = 2_000_000;

  private static final Set<String> NULLS = Set.of("~", "null", "Null", "NULL");

  private static final Pattern COMMENT_AS_VALUE =
      Pattern.compile("[ -]*+(?:[^\\s:#]++: ++)?+(#[^\\s,]++),? *+(?:#.*)?");

  /** Scalars stay text, except for the merge key. */
  private static final Schema SCHEMA =
      new FailsafeSchema() {
        @Override
        public ScalarResolver getScalarResolver() {
          return (text, isPlain) -> text.equals("<<") ? Tag.MERGE : Tag.STR;
        }
      };

  /** A node that has not ended yet, and the count of values before it. */
  private record Open(Optional<Anchor> anchor, long before) {}

  private final Location file;
  private final Deque<Open> open = new ArrayDeque<>();
  private final Map<Anchor, Long> anchoredValues = new HashMap<>();
  private long values;

  private YamlReader(Location file) {
    this.file = file;
  }

  static Yaml read(TextFile source) {
    Location file = source.atMost(MOST_MEBIBYTES, "a YAML file").file();
    refuseErrorValues(source);
    try {
      return new YamlReader(file).document(source.text());
    } catch (MarkedYamlEngineException e) {
      int opened = line(e.getContextMark());
      String context = opened == 0 ? "" : " (" + e.getContext() + " on line " + opened + ")";
      throw file.line(line(e.getProblemMark()))
          .refusal(
              "this is not valid YAML: " + e.getProblem() + context,
              "Check the brackets, the quotes, and the indentation, which must be spaces");
    } catch (ReaderException e) {
      long breaks =
          source.text().codePoints().limit(e.getPosition()).filter(c -> c == '\n').count();
      throw file.line((int) breaks + 1).refusal("YAML allows no control character", "Remove it");
    } catch (YamlEngineException | IllegalArgumentException e) {
      throw file.refusal("this is not valid YAML: " + e.getMessage(), "Check the file");
    }
  }

  /** To YAML they are comments, which would leave a key at its default or a list shorter. */
  private static void refuseErrorValues(TextFile source) {
    Faults faults = new Faults();
    List<String> lines = source.text().lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      Matcher value = COMMENT_AS_VALUE.matcher(lines.get(i));
      if (value.matches() && ErrorValues.isOne(value.group(1))) {
        faults.add(ErrorValues.fault(source.line(i + 1), "", value.group(1)));
      }
    }
    faults.refuseIfAny();
  }

  private Yaml document(String text) {
    // With a small buffer, the parser copies a long scalar again for each piece of it.
    LoadSettings settings =
        LoadSettings.builder()
            .setSchema(SCHEMA)
            .setCodePointLimit(Integer.MAX_VALUE)
            .setMaxAliasesForCollections(MOST_VALUES)
            .setBufferSize(text.length() + 2)
            .build();
    Parser parser =
        new ParserImpl(settings, new StreamReader(settings, text)) {
          @Override
          public Event next() {
            return withinLimits(super.next());
          }
        };
    Composer documents =
        new Composer(settings, parser) {
          @Override
          protected MappingNode asMappingNode(Node merged) {
            if (merged instanceof MappingNode mapping) {
              return mapping;
            }
            throw place(merged.getStartMark())
                .refusal("<< merges mappings only", "Give it the alias of one");
          }
        };
    Yaml root = new Yaml.Scalar(file.line(1), "");
    while (documents.hasNext()) {
      Yaml document = convert(documents.next());
      if (isNull(root)) {
        root = document;
      } else if (!isNull(document)) {
        throw document.place().refusal("a second document starts here", "Remove the --- above");
      }
    }
    return root;
  }

  /** Holds each limit before the composer takes memory, or follows an alias round in a circle. */
  private Event withinLimits(Event event) {
    if (event instanceof NodeEvent node) {
      Place place = place(node.getStartMark());
      if (open.size() > DEEPEST) {
        throw place.refusal(
            "lists and mappings are nested over " + DEEPEST + " deep", "Check the brackets");
      }
      if (node instanceof AliasEvent alias) {
        values += valuesOf(alias.getAlias(), place);
      } else {
        node.getAnchor().ifPresent(anchoredValues::remove);
        open.push(new Open(node.getAnchor(), values++));
      }
      if (values > MOST_VALUES) {
        throw place.refusal(
            "with its aliases spelled out, the file holds over " + MOST_VALUES + " values",
            "Use product, seeds or table in place of long lists");
      }
    }
    if (event instanceof ScalarEvent || event instanceof CollectionEndEvent) {
      Open ended = open.pop();
      ended.anchor().ifPresent(name -> anchoredValues.put(name, values - ended.before()));
    }
    return event;
  }

  private long valuesOf(Anchor alias, Place place) {
    Long count = anchoredValues.get(alias);
    if (count == null) {
      throw place.refusal(
          "the alias " + Fault.quote("*" + alias) + " stands for nothing that ends before it",
          "Put its anchor earlier, or the text in quotes");
    }
    return count;
  }

  private Yaml convert(Node node) {
    Place place = place(node.getStartMark());
    if (node instanceof ScalarNode scalar) {
      boolean isNull = scalar.isPlain() && NULLS.contains(scalar.getValue());
      return new Yaml.Scalar(place, isNull ? "" : scalar.getValue());
    }
    if (node instanceof SequenceNode list) {
      // A stream would take several frames for each level of a long chain of aliases.
      List<Yaml> items = new ArrayList<>();
      for (Node item : list.getValue()) {
        items.add(convert(item));
      }
      return new Yaml.Sequence(place, items);
    }
    Map<String, Yaml.Entry> entries = new LinkedHashMap<>();
    for (NodeTuple tuple : ((MappingNode) node).getValue()) {
      Yaml key = convert(tuple.getKeyNode());
      if (!(key instanceof Yaml.Scalar name)) {
        throw key.place().refusal("a name must stand before the colon", "Check the brackets");
      }
      Yaml.Entry entry = new Yaml.Entry(name.place(), name.text(), convert(tuple.getValueNode()));
      Yaml.Entry earlier = entries.put(name.text(), entry);
      if (earlier != null) {
        String problem = "it is on line " + earlier.place().line() + " already";
        throw entry.refusal(problem, "Keep one of them");
      }
    }
    return new Yaml.Mapping(place, List.copyOf(entries.values()));
  }

  private Place place(Optional<Mark> mark) {
    return file.line(line(mark));
  }

  private static boolean isNull(Yaml node) {
    return node instanceof Yaml.Scalar scalar && scalar.text().isEmpty();
  }

  private static int line(Optional<Mark> mark) {
    return mark.map(at -> at.getLine() + 1).orElse(0);
  }
}
