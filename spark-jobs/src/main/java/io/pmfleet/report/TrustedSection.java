package io.pmfleet.report;

import io.pmfleet.accuracy.Trial;
import io.pmfleet.accuracy.TrustedK;
import io.pmfleet.analysis.RunRecord;
import java.util.List;

/** The k up to which runs like these were measured to be good. */
final class TrustedSection {
  private TrustedSection() {}

  static Section of(List<RunRecord> done) {
    List<Html> items =
        TrustedK.describe(done.stream().map(RunRecord::node).distinct().map(Trial::of)).stream()
            .map(line -> Html.of("<li>%s.</li>", line))
            .toList();
    return new Section(
        "trusted",
        "Trusted scales",
        "How far these settings were measured to follow a converged simulation of the same box, in"
            + " real space and unrefined. The scatter of a finite box comes on top.",
        List.of(Html.of("<ul class=\"sentences\">%s</ul>", Html.join(items))));
  }
}
