package io.pmfleet.keys;

import io.pmfleet.diagnostics.Place;
import io.pmfleet.diagnostics.Refusal;

/** A key under any name that a grid may give it, for options that name keys outside a grid. */
public final class KeyName {
  private final KeySpellings.Spelling spelling;

  private KeyName(KeySpellings.Spelling spelling) {
    this.spelling = spelling;
  }

  /** Reads a name that the user wrote at the place, or refuses it with the nearest key. */
  public static KeyName of(String name, Place place) {
    return new KeyName(
        KeySpellings.find(name)
            .orElseThrow(
                () ->
                    new Refusal(
                        place.fault(name, "this is not a key", KeySpellings.advice(name)))));
  }

  /** The key that is meant. */
  public Key<?> key() {
    return spelling.key();
  }

  /** A value under this name, as the key's own: 67 for H0 is 0.67 for h. */
  public String convert(String value) {
    return spelling.alias().convert(value);
  }
}
