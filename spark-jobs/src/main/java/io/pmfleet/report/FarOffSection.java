package io.pmfleet.report;

import io.pmfleet.analysis.RunRecord;
import io.pmfleet.formats.text.Amounts;
import java.util.List;
import java.util.Objects;

/** The runs that failed their own check. The page has no such section if none did. */
final class FarOffSection {
  private static final int LISTED = 20;

  private FarOffSection() {}

  static Section of(List<RunRecord> off) {
    List<List<String>> rows =
        off.stream()
            .limit(LISTED)
            .map(
                run ->
                    List.of(
                        (run.id() + " " + Captions.label(run)).strip(),
                        Objects.requireNonNull(run.warning())))
            .toList();
    return new Section(
        "warnings",
        "Warnings",
        "The largest scales of %s are far from linear theory. The figures below include them."
            .formatted(Amounts.count(off.size(), "run")),
        off.isEmpty()
            ? List.of()
            : List.of(
                Html.table(2, List.of("Run", "Warning"), rows),
                Html.more(off.size() - rows.size(), "run")));
  }
}
