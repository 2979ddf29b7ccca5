package io.pmfleet.keys;

import io.pmfleet.kernel.config.Gravity;
import java.util.List;

/** An example: gravity that grows stronger with time. */
public final class ToyKeys extends TheoryKeys {
  private static final String NAME = "toy";

  public static final Key<Double> GAIN =
      new Key<>("toy_gain", Domain.above(0, 1), "Gravity is 1 + toy_gain·a times Newton's")
          .unlessGiven("required")
          .onlyFor(Use.gravity(NAME));

  ToyKeys() {
    super(Gravity.Toy.class, List.of(NAME, "example"), List.of(GAIN));
  }

  @Override
  public Gravity gravity(RunKeys run) {
    return new Gravity.Toy(run.require(GAIN));
  }
}
