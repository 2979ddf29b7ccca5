package io.pmfleet.accuracy;

import io.pmfleet.formats.text.Amounts;
import io.pmfleet.formats.text.Numbers;
import io.pmfleet.formats.text.PackagedTable;
import io.pmfleet.keys.Keys;
import io.pmfleet.keys.RunKeys;
import io.pmfleet.keys.Theories;
import io.pmfleet.keys.TheoryKeys;
import io.pmfleet.keys.TheoryKeys.Measured;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;

/**
 * The wavenumbers up to which a run's spectra and f(R) boosts are good, from the table that
 * param-grids/paper/trusted-k.yaml measures.
 */
public final class TrustedK {
  private static final int MOST_LINES = 6;
  private static final double LATEST_START = 30;
  private static final List<CSVRecord> TABLE = PackagedTable.read(TrustedK.class, "trusted-k.csv");

  private TrustedK() {}

  /** One sentence for each distinct resolution, solver and integrator among some runs. */
  public static List<String> describe(Stream<RunKeys> runs) {
    Map<Method, String> withBoosts = new LinkedHashMap<>();
    runs.forEach(
        run -> {
          TheoryKeys theory = Theories.of(run);
          String boosts = theory.measured() == Measured.BOOSTS ? theory.kernel.title : "";
          withBoosts.merge(Method.of(run), boosts, (old, next) -> old.isEmpty() ? next : old);
        });
    List<String> lines = new ArrayList<>();
    withBoosts.entrySet().stream()
        .limit(MOST_LINES)
        .forEach(method -> lines.add(method.getKey().sentence(method.getValue())));
    if (withBoosts.size() > MOST_LINES) {
      lines.add("and " + Amounts.count(withBoosts.size() - MOST_LINES, "other setting"));
    }
    return lines;
  }

  /**
   * What decides a run's accuracy.
   *
   * @param cell in Mpc/h; a mesh finer than half the particles' spacing gains nothing here
   * @param refinement 2 with more cells than particles, else 1
   * @param steps 0 for leapfrog
   * @param unmeasured what puts the run outside the table, or an empty string
   */
  private record Method(
      double cell, String solver, int refinement, String integrator, int steps, String unmeasured) {

    static Method of(RunKeys run) {
      String unmeasured = whatIsUnmeasured(run);
      if (!unmeasured.isEmpty()) {
        return new Method(0, "", 0, "", 0, unmeasured);
      }
      return new Method(
          run.number(Keys.BOX) / Math.min(run.number(Keys.MESH), 2 * run.number(Keys.PARTICLES)),
          run.text(Keys.SOLVER),
          run.number(Keys.MESH) > run.number(Keys.PARTICLES) ? 2 : 1,
          run.text(Keys.INTEGRATOR),
          Objects.requireNonNullElse(run.get(Keys.STEPS), 0),
          "");
    }

    /** Takes the title of the theory whose boosts to speak of, or an empty string. */
    String sentence(String boosts) {
      if (!unmeasured.isEmpty()) {
        return "not measured for " + unmeasured;
      }
      return "cells of %s Mpc/h, %s%s, %s: spectra to 1%% up to k = %s h/Mpc and to 5%% up to %s%s"
          .formatted(
              Numbers.rounded(cell, 3),
              solver,
              refinement == 1 ? "" : " on a mesh finer than the particles",
              steps == 0 ? integrator : integrator + " " + steps,
              k("pk_1"),
              k("pk_5"),
              boosts.isEmpty()
                  ? ""
                  : "; %s boosts up to %s and %s".formatted(boosts, k("boost_1"), k("boost_5")));
    }

    /** A power law between the measured cells; flat below them, and as 1/cell above. */
    private String k(String column) {
      NavigableMap<Double, Double> byCell = measured(column);
      Map.Entry<Double, Double> finer = byCell.floorEntry(cell);
      Map.Entry<Double, Double> coarser = byCell.higherEntry(cell);
      if (finer == null) {
        return Numbers.rounded(Objects.requireNonNull(coarser).getValue(), 2);
      }
      double slope =
          coarser == null
              ? -1
              : Math.log(coarser.getValue() / finer.getValue())
                  / Math.log(coarser.getKey() / finer.getKey());
      return Numbers.rounded(finer.getValue() * Math.pow(cell / finer.getKey(), slope), 2);
    }

    /** For each cell, the column's value with the most steps that the run has. */
    private NavigableMap<Double, Double> measured(String column) {
      NavigableMap<Double, Double> byCell = new TreeMap<>();
      for (CSVRecord row : TABLE) {
        // The rows come in the order of their steps, and multigrid solves fft_7pt's equation.
        if (row.get("solver").equals(solver.equals("multigrid") ? "fft_7pt" : solver)
            && Integer.parseInt(row.get("refinement")) == refinement
            && row.get("integrator").equals(integrator)
            && Integer.parseInt(row.get("steps")) <= steps) {
          byCell.put(Double.valueOf(row.get("cell")), Double.valueOf(row.get(column)));
        }
      }
      return byCell;
    }
  }

  private static String whatIsUnmeasured(RunKeys run) {
    if (Theories.of(run).measured() == Measured.NOTHING) {
      return Theories.of(run).kernel.title;
    }
    if (!run.text(Keys.INITIAL_SNAPSHOT).isEmpty()) {
      return "a start from a snapshot";
    }
    if (!run.text(Keys.ASSIGNMENT).equals("tsc")) {
      return run.text(Keys.ASSIGNMENT) + " assignment";
    }
    if (run.number(Keys.GRADIENT) == 3) {
      return "the three-point gradient";
    }
    if (run.number(Keys.LPT) == 1) {
      return "1LPT";
    }
    if (run.number(Keys.Z_START) < LATEST_START) {
      return "a z_start below 30";
    }
    if (run.text(Keys.SOLVER).equals("fft")
        && run.number(Keys.MESH) > 2 * run.number(Keys.PARTICLES)) {
      return "fft on a mesh over twice the particles";
    }
    return whatIsUnmeasuredInSteps(run);
  }

  private static String whatIsUnmeasuredInSteps(RunKeys run) {
    if (run.text(Keys.INTEGRATOR).equals("euler")) {
      return "euler";
    }
    if (run.number(Keys.STEPS) < 10) {
      return "fewer than 10 steps";
    }
    if (run.number(Keys.MAX_DA) > 0.02) {
      return "a max_da above 0.02";
    }
    return run.number(Keys.COURANT) > 0.8 ? "a courant above 0.8" : "";
  }
}
