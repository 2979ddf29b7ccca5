package io.pmfleet.analysis.forecast;

import io.pmfleet.analysis.CampaignResults;
import io.pmfleet.analysis.Curve;
import io.pmfleet.analysis.DataVector;
import io.pmfleet.analysis.DataVector.Point;
import io.pmfleet.analysis.RunRecord;
import io.pmfleet.analysis.VectorRequest;
import io.pmfleet.analysis.Words;
import io.pmfleet.diagnostics.Refusal;
import io.pmfleet.kernel.result.statistics.Layout;
import io.pmfleet.keys.Parameter;
import io.pmfleet.keys.Statistics;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A stencil's derivatives, and the parameter errors that a survey would give.
 *
 * @param set the runs that gave the covariance; null if it is a Gaussian field's
 * @param bends for each parameter, the share of its derivative that is owed to curvature
 */
record FisherForecast(
    List<Difference> differences,
    DataVector vector,
    List<Point> points,
    Derivatives derivatives,
    @Nullable CovarianceSet set,
    ParameterErrors errors,
    double[] bends) {
  /** A one-sided derivative that owes more than this share to curvature earns a warning. */
  private static final double BENT = 0.3;

  static FisherForecast of(
      CampaignResults results,
      Stencil stencil,
      DataVector wanted,
      boolean gaussian,
      Survey survey) {
    List<Difference> differences = stencil.differences();
    double[][] prior = Prior.fisher(survey.priors(), differences);
    RunRecord first = results.triage().usable(stencil.runs(), wanted).get(0);
    if (wanted.boost() && stencil.runs().stream().anyMatch(run -> run.node().isNewtonian())) {
      throw new Refusal(
          "some of the derivatives' runs are Newtonian, and have no boost", "Leave --boost out");
    }
    DataVector vector = new VectorRequest(wanted).offeredBy(List.of(first.node()));
    List<Point> points = CovarianceSet.checkedPoints(results, first, vector);
    // One or a few runs at the centre are there to be looked at, not to give a covariance.
    boolean sampled = !gaussian && stencil.atCentre().size() >= SampleCovariance.fewestRuns(1);
    CovarianceSet set = sampled ? covarianceSet(results, stencil, vector) : null;
    var derivatives = new Derivatives(results, differences, vector, points.size());
    differences.forEach(along -> StepJumps.warnOf(results, along, vector));
    if (set != null) {
      Curve.requireSameBins(set.meanRun(), derivatives.meanRun());
    }
    double[][] precision =
        set == null ? gaussianPrecision(vector, derivatives, points.size()) : set.precision();
    var errors =
        ParameterErrors.of(
            Matrices.products(derivatives.means(), precision),
            derivatives.fisherBias(precision),
            survey.boxes(stencil.centre()),
            prior);
    if (!sampled && !gaussian) {
      results.warn(
          "the grid has no covariance set at the centre, so the forecast takes a Gaussian field's"
              + " covariance, which is too hopeful on small scales");
    }
    return new FisherForecast(
        differences, vector, points, derivatives, set, errors, derivatives.bends(precision));
  }

  private static CovarianceSet covarianceSet(
      CampaignResults results, Stencil stencil, DataVector vector) {
    try {
      return CovarianceSet.of(results, results.triage().usable(stencil.atCentre(), vector), vector);
    } catch (Refusal refusal) {
      throw new Refusal(
          "the runs at the centre give no covariance: "
              + refusal.getMessage().replaceAll("\\.$", ""),
          vector.isSpectrum()
              ? "Or pass --gaussian"
              : "Only spectra have a Gaussian one in its place");
    }
  }

  private static double[][] gaussianPrecision(
      DataVector vector, Derivatives derivatives, int points) {
    String remedy =
        "Add a group of %d or more seeds at the centre, and leave --gaussian out"
            .formatted(SampleCovariance.fewestRuns(points));
    return GaussianCovariance.of(vector, derivatives.meanRun())
        .flatMap(Matrices::inverse)
        .orElseThrow(
            () -> new Refusal("there is no Gaussian covariance for " + vector.describe(), remedy));
  }

  /** What makes the errors less than they seem. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    List<String> lone = names(parameters().filter(p -> derivatives.slope(p).count() < 2));
    if (!lone.isEmpty()) {
      warnings.add(
          "one seed cannot tell the noise of the derivative along %s, and noise makes errors look too small: add seeds"
              .formatted(Words.some(lone)));
    }
    if (errors.isDegenerate()) {
      warnings.add(
          "the data cannot tell these parameters apart, so there are no marginalised errors: take"
              + " more points, fewer parameters or a --prior");
    }
    List<String> flattered = names(errors.flattered());
    if (!flattered.isEmpty()) {
      warnings.add(
          "noise in the derivatives makes the errors of %s look too small%s. Add seeds, take larger steps, or use --rebin"
              .formatted(
                  Words.some(flattered),
                  Double.isNaN(errors.withoutNoise(0))
                      ? ": it outweighs the signal"
                      : ", by up to " + Math.round(100 * largestShortfall()) + "%"));
    }
    List<Parameter> stepped = differences.stream().map(Difference::parameter).toList();
    for (Layout table : vector.statistics()) {
      Statistics.giving(table)
          .flatMap(it -> it.doubtOfDerivatives(table, stepped))
          .ifPresent(warnings::add);
    }
    for (int p : parameters().filter(it -> bends[it] > BENT).toArray()) {
      warnings.add(
          ("the data are far from linear in %s: the first value alone gives a derivative that"
                  + " differs by %d%%, so the errors depend on the values. Take smaller ones, or another power")
              .formatted(differences.get(p).parameter(), Math.round(100 * bends[p])));
    }
    warnings.addAll(new ParameterRanges(differences, errors).warnings());
    if (set != null && vector.redshifts().size() > 1) {
      warnings.add(
          "the redshifts come from the same boxes, so their cosmic variance cancels as in no"
              + " survey; --z picks one");
    }
    return warnings;
  }

  private double largestShortfall() {
    IntToDoubleFunction shortfall = p -> 1 - errors.marginalised(p) / errors.withoutNoise(p);
    return errors.flattered().mapToDouble(shortfall).max().orElse(0);
  }

  /** Percival's factor for these parameters; NaN for a Gaussian covariance. */
  double percival() {
    return set == null ? Double.NaN : set.covariance().percival(differences.size());
  }

  IntStream parameters() {
    return IntStream.range(0, differences.size());
  }

  private List<String> names(IntStream parameters) {
    return parameters.mapToObj(p -> differences.get(p).parameter().name()).toList();
  }
}
