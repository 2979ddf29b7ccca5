package io.pmfleet.kernel.stepping;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

public class FingerprintTest {
  /** A record that had only its first component, and has gained two at once. */
  public record Grown(double h, double mass, int species) {
    public Grown(double h) {
      this(h, 0, 3);
    }
  }

  public record Outer(List<Grown> parts, Object none) {}

  @Test
  void componentsAtTheirDefaultsLeaveTheTextAsItWas() {
    assertThat(Fingerprint.text(new Outer(List.of(new Grown(0.7)), null)))
        .isEqualTo("Outer[parts=[Grown[h=0.7]], none=null]");
  }

  @Test
  void anyOtherValueEntersIt() {
    for (Grown other : List.of(new Grown(0.7, 0.1, 3), new Grown(0.7, 0, 1))) {
      assertThat(Fingerprint.text(other)).isEqualTo(other.toString());
    }
  }
}
