package io.pmfleet.diagnostics;

import java.util.List;
import java.util.stream.Collectors;

/** The user's input cannot be taken. The message lists the faults, one a line, ready to print. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final List<Fault> faults;

  public Refusal(List<Fault> faults) {
    super(null, null, false, false);
    this.faults = List.copyOf(faults);
  }

  public Refusal(Fault fault) {
    this(List.of(fault));
  }

  /** Refuses for a reason that lies in no file. */
  public Refusal(String problem, String remedy) {
    this(Place.of("").fault("", problem, remedy));
  }

  public List<Fault> faults() {
    return faults;
  }

  @Override
  public String getMessage() {
    return faults.stream().map(Fault::toString).collect(Collectors.joining("\n"));
  }
}
