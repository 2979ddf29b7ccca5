package io.pmfleet.cli;

import static io.pmfleet.cli.Analyses.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.pmfleet.cli.Analyses.Answer;
import io.pmfleet.keys.Keys;
import io.pmfleet.store.MadeUpRuns;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Expected values are from NumPy 2.5 on {@link Analyses#formula}, with matrices written out. */
class FisherCommandTest {
  private static Analyses campaign;

  @BeforeAll
  static void makeCampaign(@TempDir Path folder) throws IOException {
    campaign =
        Analyses.madeUp(
            folder,
            """
            base: {particles: 8}
            groups:
              - {name: fiducial, seeds: 1..450}
              - {name: slopes, set: {fixed: true}, derivatives: {omega_m: 0.01, sigma8: 0.015}, seeds: 1..8}
              - {name: sweep, set: {gravity: mu}, product: {mu0: [0.1, 0.2, 0.5]}, seeds: 1..2}
              - {name: alone, set: {h: 0.6}, derivatives: {sigma8: 0.1}, seeds: [0]}
              - {name: few, set: {h: 0.5}, seeds: 1..9}
              - {name: around, set: {h: 0.5}, derivatives: {sigma8: 0.1}, seeds: 1..2}
              - {name: broken, set: {h: 0.8}, derivatives: {w0: 0.1}, seeds: 1..2}
            """,
            run ->
                run.require(Keys.W0) < -1 ? MadeUpRuns.failed(run, "lost") : Analyses.formula(run));
  }

  @Test
  void findsTheDifferencesAndTheirCovarianceSet() throws IOException {
    Answer answer = campaign.csv("fisher");
    List<CSVRecord> rows = answer.rows();
    assertThat(rows).hasSize(10);
    assertThat(rows.get(2).toMap())
        .containsEntry("parameter", "omega_m")
        .containsEntry("fiducial", "0.3")
        .containsEntry("n_seeds", "8")
        .containsEntry("n_runs", "450");
    List<String> columns =
        List.of(
            "derivative",
            "derivative_error",
            "marginalised_error",
            "conditional_error",
            "denoised_error");
    double[][] numpy = {
      {
        70.43741311874557,
        7.964800260186606,
        0.01379996741096821,
        0.0048105413780259254,
        0.013952755856555194
      },
      {
        19.486507979702083,
        3.2724119007713077,
        0.048917520382646885,
        0.017052196494617616,
        0.04989135655520966
      }
    };
    for (int p = 0; p < 2; p++) {
      for (int c = 0; c < columns.size(); c++) {
        assertThat(number(rows.get(5 * p + 2), columns.get(c)))
            .isCloseTo(numpy[p][c], withinPercentage(1e-7));
      }
    }
    assertThat(number(rows.get(0), "covariance_sigma8"))
        .isCloseTo(-6.327170526336161e-4, withinPercentage(1e-7));
    assertThat(answer.err().lines()).singleElement().asString().contains("held fixed", "w0");
  }

  @Test
  void warnsWhenNoiseFlattersTheErrors() throws IOException {
    Answer answer = campaign.csv("fisher --group slopes --where seed=7..8");
    assertThat(answer.status()).isZero();
    assertThat(answer.err())
        .contains("noise in the derivatives makes the errors of", "look too small");
  }

  /** With P ∝ σ8² and variances P²/n, the error is σ8 / (2 √Σn); the mean of P is high by 1/64. */
  @Test
  void takesTheGaussianCovarianceWhereThereIsNoSet() throws IOException {
    Answer answer = campaign.csv("fisher --group alone");
    CSVRecord row = answer.rows().get(0);
    double modes = 6 + 25 + 57 + 101 + 157;
    assertThat(number(row, "marginalised_error"))
        .isCloseTo(0.8 * (1 + 1 / 64.0) / (2 * Math.sqrt(modes)), withinPercentage(1e-9));
    assertThat(row.get("derivative_error")).isEmpty();
    assertThat(answer.err())
        .contains("Gaussian field's covariance", "one seed cannot tell the noise");
  }

  @Test
  void refusesWhatGivesNoForecast() throws IOException {
    assertThat(campaign.csv("fisher --group fiducial").refusal()).contains("derivatives: {");
    assertThat(campaign.csv("fisher --group around").refusal()).contains("too few", "--gaussian");
    assertThat(campaign.csv("fisher --group sweep").refusal()).contains("several centres");
    assertThat(campaign.csv("fisher --group broken").refusal()).contains("both sides of w0");
  }
}
