package io.pmfleet.keys.theories;

import io.pmfleet.diagnostics.Notes;
import io.pmfleet.formats.text.TextFile;
import io.pmfleet.io.InputContent;
import io.pmfleet.io.Location;
import io.pmfleet.io.Sha256;
import io.pmfleet.kernel.config.Gravity;
import io.pmfleet.keys.Domain;
import io.pmfleet.keys.InputContents;
import io.pmfleet.keys.InputFormat;
import io.pmfleet.keys.Key;
import io.pmfleet.keys.RunKeys;
import io.pmfleet.keys.TheoryKeys;
import io.pmfleet.keys.Use;
import java.util.List;

/** An example: gravity that grows stronger with time. */
public final class ToyKeys extends TheoryKeys {
  private static final String NAME = "toy";

  public static final Key<Double> GAIN =
      new Key<>("toy_gain", Domain.above(0, 1), "Gravity is 1 + toy_gain·a times Newton's")
          .unlessGiven("required")
          .onlyFor(Use.gravity(NAME));

  static final Key<String> FACTOR =
      new Key<>("toy_factor", Domain.path("a number"), "A file of one number, times the gain")
          .unlessGiven("required")
          .onlyFor(Use.gravity(NAME))
          .namesFile(InputFormat.of(Factor::read));

  record Factor(double value) implements InputContent {
    static Factor read(Location file, Notes notes) {
      return new Factor(Double.parseDouble(TextFile.read(file).text()));
    }

    @Override
    public String contentHash() {
      return new Sha256().add(Double.doubleToLongBits(value)).hex();
    }
  }

  public ToyKeys() {
    super(Gravity.Toy.class, List.of(NAME, "example"), List.of(GAIN, FACTOR));
  }

  @Override
  public Gravity gravity(RunKeys run, InputContents files) {
    double factor = files.content(run, FACTOR, Factor.class).orElseThrow().value();
    return new Gravity.Toy(factor * run.require(GAIN));
  }
}
