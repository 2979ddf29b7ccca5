package io.pmfleet.grid.resolve;

import static io.pmfleet.formats.text.Numbers.format;
import static io.pmfleet.keys.Keys.ASSIGNMENT;
import static io.pmfleet.keys.Keys.GRAVITY;
import static io.pmfleet.keys.Keys.INITIAL_SNAPSHOT;
import static io.pmfleet.keys.Keys.MESH;
import static io.pmfleet.keys.Keys.PARTICLES;
import static io.pmfleet.keys.Keys.SOLVER;

import io.pmfleet.kernel.config.Sides;
import io.pmfleet.keys.Domain;
import io.pmfleet.keys.Key;
import io.pmfleet.keys.Keys;
import io.pmfleet.keys.RunKeys;
import io.pmfleet.keys.Use;
import io.pmfleet.settings.CandidateRun;

/** Values that are each in range, but do not go together. */
final class Rules {
  private Rules() {}

  /** Checks a row whose unused keys are dropped. The count is that of all its particles. */
  static void check(CandidateRun row, double count) {
    cosmology(row, row.values());
    gravity(row, row.values());
    mesh(row, row.values(), count);
    double first = row.values().require(Keys.Z_OUT).get(0);
    double start = row.values().require(Keys.Z_START);
    if (first > start) {
      row.refuse(
          "the output at z = "
              + format(first)
              + " is earlier than the start, z_start = "
              + format(start),
          "Remove it from z_out, or start earlier",
          Keys.Z_OUT,
          Keys.Z_START,
          INITIAL_SNAPSHOT);
    }
  }

  private static void cosmology(CandidateRun row, RunKeys run) {
    if (run.get(Keys.SIGMA8) != null && run.get(Keys.A_S) != null) {
      row.refuse(
          "sigma8 and a_s both set the amplitude", "Give only one of them", Keys.A_S, Keys.SIGMA8);
    }
    if (run.require(Keys.OMEGA_B) >= run.require(Keys.OMEGA_M)) {
      row.refuse(
          "omega_b = "
              + format(run.require(Keys.OMEGA_B))
              + " is not below omega_m = "
              + format(run.require(Keys.OMEGA_M)),
          "Give omega_m as all matter, baryons included, or lower omega_b",
          Keys.OMEGA_B,
          Keys.OMEGA_M);
    }
    if (run.require(Keys.W0) + run.require(Keys.WA) > 0) {
      row.refuse(
          "with w0 + wa above 0, dark energy rules the early universe",
          "Lower w0 or wa",
          Keys.WA,
          Keys.W0);
    }
  }

  private static void gravity(CandidateRun row, RunKeys run) {
    require(row, Keys.FR0);
    require(row, Keys.MU0);
    if (!run.is(GRAVITY, "mond")) {
      return;
    }
    if (run.is(SOLVER, "fft") || run.is(SOLVER, "full_fft")) {
      row.refuse(
          "MOND gives wrong spectra with solver = " + run.get(SOLVER),
          "Use multigrid or fft_7pt",
          SOLVER,
          GRAVITY);
    }
    if (run.hasSetSteps()) {
      row.refuse(
          "MOND has no growth factor, which integrator = " + run.get(Keys.INTEGRATOR) + " needs",
          "Use leapfrog",
          Keys.INTEGRATOR,
          GRAVITY);
    }
    if (run.is(Keys.MOND_ALPHA, 0.0) && !run.is(Keys.MOND_FAMILY, "beta")) {
      row.refuse(
          "mond_alpha = 0 is for the family beta alone",
          "Give a value above 0",
          Keys.MOND_ALPHA,
          Keys.MOND_FAMILY);
    }
  }

  private static void require(CandidateRun row, Key<Double> key) {
    if (key.use().holdsFor(row.values()) && row.values().get(key) == null && !row.isRefused(key)) {
      row.refuse(
          key.use().condition() + " needs " + key,
          "Give " + key + ": " + key.domain().range(),
          key,
          GRAVITY);
    }
  }

  private static void mesh(CandidateRun row, RunKeys run, double count) {
    int mesh = run.require(MESH);
    if (mesh > Sides.MAX) {
      row.refuse(
          "the default mesh, twice particles, is above " + Sides.MAX,
          "Give a mesh",
          MESH,
          PARTICLES);
    } else if (Use.MULTIGRID.holdsFor(run) && !Sides.suitsMultigrid(mesh)) {
      row.refuse(
          "multigrid and f(R) need a mesh of 2^j times 1, 3 or 5, not " + mesh,
          "Set mesh to " + Domain.nearestSides(mesh, true),
          MESH,
          PARTICLES,
          run.is(GRAVITY, "fr") ? GRAVITY : SOLVER);
    }
    if (run.is(Keys.MG_PRE, 0) && run.is(Keys.MG_POST, 0)) {
      row.refuse(
          "a multigrid cycle needs a sweep", "Raise mg_pre or mg_post", Keys.MG_PRE, Keys.MG_POST);
    }
    if (!run.is(SOLVER, "full_fft")) {
      return;
    }
    if (!run.is(ASSIGNMENT, "tsc")) {
      row.refuse(
          "full_fft gives wrong spectra with assignment = " + run.get(ASSIGNMENT),
          "Use tsc, or another solver",
          ASSIGNMENT,
          SOLVER);
    }
    if (Math.pow(mesh, 3) > count) {
      row.refuse(
          "full_fft gives wrong spectra with more cells than particles, and the mesh is " + mesh,
          "Set mesh to at most " + (int) Math.cbrt(count) + ", or use another solver",
          MESH,
          SOLVER,
          PARTICLES,
          INITIAL_SNAPSHOT);
    }
  }
}
