package io.pmfleet.keys;

import io.pmfleet.diagnostics.Fault;
import io.pmfleet.diagnostics.Place;

/** A value that its key cannot take. Whoever knows where it was written turns it into a fault. */
public final class BadValue extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String remedy;

  public BadValue(String problem, String remedy) {
    super(problem, null, false, false);

    this.remedy = remedy;
  }

  public Fault at(Place place, String key) {
    return place.fault(key, String.valueOf(getMessage()), remedy);
  }
}
