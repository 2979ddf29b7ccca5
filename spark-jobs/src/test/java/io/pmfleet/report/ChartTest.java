package io.pmfleet.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ChartTest {
  private static final ChartAxis PLAIN = new ChartAxis("runs", false, 0, 5);

  @Test
  void aLongLabelAtTheEndOfTheAxisStaysInside() {
    String svg = new Chart(new ChartAxis("drift", false, 0, 2.51e-8), PLAIN).figure("").toString();
    Matcher last = Pattern.compile("x=\"([0-9.]+)\" y=\"[0-9]+\">2.5×10⁻⁸<").matcher(svg);
    assertThat(last.find()).isTrue();
    // The label is 55 pixels wide in DejaVu Sans, and the figure 400.
    assertThat(Double.parseDouble(last.group(1))).isLessThanOrEqualTo(400 - 55 / 2.0);
    assertThat(svg).doesNotContain("textLength");
  }

  @Test
  void aLabelWiderThanTheLeftMarginIsSqueezed() {
    String svg = new Chart(PLAIN, new ChartAxis("drift", false, -2.6e-12, 0)).figure("").toString();
    assertThat(svg).containsPattern("textLength=\"60\"[^>]*>−2.5×10⁻¹²<");
  }
}
