package io.pmfleet.benchmark;

import io.pmfleet.kernel.config.Cosmology;
import io.pmfleet.kernel.config.Estimator;
import io.pmfleet.kernel.config.Forces;
import io.pmfleet.kernel.config.Gravity;
import io.pmfleet.kernel.config.Integrator;
import io.pmfleet.kernel.config.LinearPower;
import io.pmfleet.kernel.config.Outputs;
import io.pmfleet.kernel.config.RunSpec;
import io.pmfleet.kernel.config.Start;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** A timed run's key=value arguments. The kernel is timed alone, so no grid reader is at hand. */
final class Settings {
  private final Map<String, String> values = new HashMap<>();
  private final Set<String> read = new HashSet<>();

  Settings(String[] arguments) {
    for (String argument : arguments) {
      String[] pair = argument.split("=", 2);
      if (pair.length != 2) {
        throw new IllegalArgumentException("expected key=value, but got " + argument);
      }
      values.put(pair[0], pair[1]);
    }
  }

  int threads() {
    return (int) number("threads", 1);
  }

  /** How often the run is timed, in one JVM. */
  int runs() {
    return (int) number("runs", 1);
  }

  /** What to find out about the run. */
  enum Measure {
    TIME,
    MEMORY,
    SPEEDUP,
    SCALING
  }

  Measure measure() {
    return Measure.valueOf(word("measure", "time"));
  }

  /** The run from z = 49 to 0. Ask for it last: keys that nobody has read are refused. */
  RunSpec spec() throws IOException {
    int particles = (int) number("particles", 128);
    int mesh = (int) number("mesh", particles);
    Forces forces =
        new Forces(
            mesh,
            Forces.Solver.valueOf(word("solver", "fft_7pt")),
            Forces.Assignment.valueOf(word("assignment", "tsc")),
            (int) number("gradient", 5),
            new Forces.Multigrid(Forces.Cycle.V, 2, 1, number("mg_tolerance", 0.01)));
    Outputs outputs = new Outputs(List.of(0.0), new Estimator(mesh, true, false), false, false);
    RunSpec spec =
        new RunSpec(
            cosmology(),
            gravity(),
            number("box", 256),
            Start.Lpt.of(particles, 42),
            forces,
            integrator(),
            outputs);
    for (String key : values.keySet()) {
      if (!read.contains(key)) {
        throw new IllegalArgumentException("this run has no use for the key " + key);
      }
    }
    return spec;
  }

  private Cosmology cosmology() throws IOException {
    String table = text("linear_pk", "");
    if (table.isEmpty()) {
      return Cosmology.PAPER;
    }
    List<String[]> rows =
        Files.readAllLines(Path.of(table)).stream()
            .filter(line -> !line.isBlank() && !line.strip().startsWith("#"))
            .map(line -> line.strip().split("\\s+"))
            .toList();
    return Cosmology.PAPER.withLinearPower(
        new LinearPower.Table(column(rows, 0), column(rows, 1), 0, null));
  }

  private Gravity gravity() {
    return switch (word("gravity", "newton")) {
      case "NEWTON" -> new Gravity.Newton();
      case "FR" -> new Gravity.HuSawicki(number("fr0", 1e-5), (int) number("fr_n", 1));
      case "MOND" ->
          new Gravity.Mond(
              Gravity.Mond.Family.valueOf(word("mond_family", "simple")),
              number("mond_alpha", 1),
              number("mond_g0", 1.2e-10),
              number("mond_exponent", 0));
      default -> throw new IllegalArgumentException("gravity must be newton, fr or mond");
    };
  }

  private Integrator integrator() {
    return switch (word("integrator", "leapfrog")) {
      case "LEAPFROG" -> new Integrator.Leapfrog(number("max_da", 0.02), number("courant", 0.8));
      case "BULLFROG" -> new Integrator.BullFrog((int) number("steps", 40));
      default -> throw new IllegalArgumentException("integrator must be leapfrog or bullfrog");
    };
  }

  private static List<Double> column(List<String[]> rows, int index) {
    return rows.stream().map(row -> Double.valueOf(row[index])).toList();
  }

  private double number(String key, double fallback) {
    return Double.parseDouble(text(key, Double.toString(fallback)));
  }

  private String word(String key, String fallback) {
    return text(key, fallback).toUpperCase(Locale.ROOT);
  }

  private String text(String key, String fallback) {
    read.add(key);
    return values.getOrDefault(key, fallback);
  }
}
