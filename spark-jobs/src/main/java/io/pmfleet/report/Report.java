package io.pmfleet.report;

import io.pmfleet.analysis.CampaignResults;
import io.pmfleet.analysis.DataVector;
import io.pmfleet.analysis.RunRecord;
import io.pmfleet.analysis.Selection;
import io.pmfleet.engine.Version;
import io.pmfleet.kernel.result.statistics.Layout;
import io.pmfleet.kernel.result.statistics.SpectrumCurves;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.IOUtils;

/** The page. Each section draws a bounded sample, so its size does not grow with the campaign. */
public final class Report {
  private static final String PAGE =
      """
      <!DOCTYPE html>
      <html lang="en"><head><meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>%s · pmfleet</title><style>%s</style></head>
      <body><header><div><h1>%s</h1><p>%s</p><nav>%s</nav></div></header>
      <main>%s</main>
      <footer>Made by pmfleet %s. Its particle-mesh methods follow the PySCo paper (M.-A. Breton).
      Shot noise is never subtracted.</footer></body></html>
      """;

  private Report() {}

  /**
   * The page for the picked runs.
   *
   * @param range the statistics, redshifts and bins to draw
   */
  public static String render(CampaignResults results, Selection selection, DataVector range)
      throws IOException {
    List<RunRecord> picked = selection.from(results);
    List<RunRecord> withTwins =
        results.companions().addedTo(results.runs().stream().filter(selection::takes).toList());
    List<RunRecord> done = picked.stream().filter(RunRecord::done).toList();
    List<Section> sections = new ArrayList<>();
    sections.add(ProgressSection.of(withTwins));
    sections.add(FarOffSection.of(results.triage().farOff(withTwins)));
    if (!done.isEmpty()) {
      List<RunRecord> computed = withTwins.stream().filter(RunRecord::done).toList();
      for (Layout statistic : range.statistics()) {
        sections.add(StatisticSection.of(results, done, range.of(statistic)));
      }
      DataVector spectrum = range.of(SpectrumCurves.LAYOUT);
      sections.add(TrustedSection.of(done));
      sections.add(ResolutionSection.of(results, done, spectrum));
      sections.add(RefinementSection.of(results, selection, done, spectrum));
      sections.add(CorrelationSection.of(results, done, spectrum));
      sections.add(DesignSection.of(picked));
      sections.add(CostSection.of(computed));
      sections.add(HealthSection.of(computed));
    }
    sections.removeIf(section -> section.body().isEmpty());
    return Html.of(
            PAGE,
            results.name(),
            Html.of(
                IOUtils.toString(Report.class.getResource("report.css"), StandardCharsets.UTF_8)),
            results.name(),
            ("A campaign of particle-mesh simulations " + selection.describe()).strip(),
            Html.join(sections.stream().map(Section::link).toList()),
            Html.join(sections.stream().map(Section::html).toList()),
            Version.CURRENT)
        .toString();
  }
}
