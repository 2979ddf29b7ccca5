package io.pmfleet.keys.theories;

import io.pmfleet.kernel.config.Gravity;
import io.pmfleet.keys.InputContents;
import io.pmfleet.keys.RunKeys;
import io.pmfleet.keys.Theories;
import io.pmfleet.keys.TheoryKeys;
import java.util.List;

/** Newton's gravity, which has no keys. */
public final class NewtonKeys extends TheoryKeys {
  public NewtonKeys() {
    super(Gravity.Newton.class, List.of(Theories.NEWTON, "newtonian", "gr", "lcdm"), List.of());
  }

  @Override
  public Gravity gravity(RunKeys run, InputContents files) {
    return new Gravity.Newton();
  }
}
