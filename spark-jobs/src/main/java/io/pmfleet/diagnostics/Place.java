package io.pmfleet.diagnostics;

import java.io.Serializable;

/**
 * Where the user wrote something.
 *
 * @param file as the user named it, or an option such as {@code --with}; empty for nowhere
 * @param line counted from 1, or 0 for the whole file
 */
public record Place(String file, int line) implements Serializable {
  /** A whole file, a folder or an option. */
  public static Place of(String file) {
    return new Place(file, 0);
  }

  /** A fault here, with its key (or an empty string), what is wrong and what to do. */
  public Fault fault(String key, String problem, String remedy) {
    return new Fault(this, key, problem, remedy);
  }

  /** A refusal for one fault here that concerns no key. */
  public Refusal refusal(String problem, String remedy) {
    return refusal("", problem, remedy);
  }

  public Refusal refusal(String key, String problem, String remedy) {
    return new Refusal(fault(key, problem, remedy));
  }

  @Override
  public String toString() {
    return line > 0 ? file + ", line " + line : file;
  }
}
