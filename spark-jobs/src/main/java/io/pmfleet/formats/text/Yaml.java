package io.pmfleet.formats.text;

import io.pmfleet.diagnostics.Place;
import io.pmfleet.diagnostics.Refusal;
import java.util.List;

/** A node of a YAML file, with its line. Scalars stay text: each key knows its own type. */
public sealed interface Yaml {
  Place place();

  /** Reads a file of one document, with its aliases and merge keys resolved. */
  static Yaml read(TextFile file) {
    return YamlReader.read(file);
  }

  /** A word or a number. YAML's null is the empty text. */
  record Scalar(Place place, String text) implements Yaml {}

  record Sequence(Place place, List<Yaml> items) implements Yaml {}

  /** Names with their values, in the file's order. No name comes twice. */
  record Mapping(Place place, List<Entry> entries) implements Yaml {}

  /** One name of a mapping. The place is the name's. */
  record Entry(Place place, String name, Yaml value) {
    public Refusal refusal(String problem, String remedy) {
      return place.refusal(name, problem, remedy);
    }
  }
}
