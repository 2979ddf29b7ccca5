package io.pmfleet.keys.statistics;

import io.pmfleet.formats.text.Amounts;
import io.pmfleet.kernel.config.Estimator;
import io.pmfleet.kernel.config.Statistic;
import io.pmfleet.kernel.measure.HaloSpectra;
import io.pmfleet.kernel.measure.Halos;
import io.pmfleet.kernel.result.statistics.Layout;
import io.pmfleet.kernel.result.statistics.Measurement;
import io.pmfleet.keys.Domain;
import io.pmfleet.keys.Doubt;
import io.pmfleet.keys.Key;
import io.pmfleet.keys.Keys;
import io.pmfleet.keys.Parameter;
import io.pmfleet.keys.RunKeys;
import io.pmfleet.keys.StatisticKeys;
import io.pmfleet.keys.TheoryKeys;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The keys of halos by friends of friends. */
public final class HaloKeys extends StatisticKeys {
  private static final Key<Double> LINK =
      new Key<>(
              "halo_link",
              Domain.above(0, 1),
              "The linking length of friends of friends, over the particles' mean spacing")
          .byDefault(0.2);
  private static final Key<Integer> MIN =
      new Key<>("halo_min", Domain.integer(1, 1_000_000_000), "The fewest particles of a halo")
          .byDefault(20);
  private static final Key<Double> DENSITY =
      new Key<>(
              "halo_density",
              Domain.above(0, 1e12),
              "Also measure the spectra of the most massive halos, down to this number density")
          .in("(h/Mpc)^3");
  private static final Key<Boolean> CATALOGUE =
      new Key<>("halo_catalogue", Domain.flag(), "Keep each halo, in a file for each output")
          .byDefault(false);

  public HaloKeys() {
    super(
        "halos", List.of(Halos.LAYOUT, HaloSpectra.LAYOUT), List.of(LINK, MIN, DENSITY, CATALOGUE));
  }

  @Override
  public Statistic statistic(RunKeys run) {
    Double density = run.get(DENSITY);
    Estimator estimator =
        new Estimator(
            run.require(Keys.PK_MESH), run.require(Keys.INTERLACE), run.require(Keys.MULTIPOLES));
    return new Halos(
        run.require(LINK),
        run.require(MIN),
        density == null ? null : new HaloSpectra(density, estimator),
        run.require(CATALOGUE));
  }

  @Override
  public List<Layout> layouts(RunKeys run) {
    return run.get(DENSITY) == null ? List.of(Halos.LAYOUT) : super.layouts(run);
  }

  @Override
  public boolean keepsFiles(RunKeys run) {
    return run.require(CATALOGUE);
  }

  @Override
  public void check(RunKeys run, TheoryKeys.Refusals refusals) {
    DensityKeys.checkCount(run, "halos are found", refusals);
    if (run.get(DENSITY) == null) {
      return;
    }
    String asks = "halo_density asks for " + Amounts.count(wanted(run), "halo") + " in this box";
    // NaN, which refuses nothing, for a snapshot whose count is no cube.
    double most = Math.floor(Math.pow(run.number(Keys.PARTICLES), 3) / run.require(MIN));
    if (wanted(run) < 2) {
      refusals.refuse(
          asks + ", which is too few for a spectrum", "Raise halo_density", DENSITY, Keys.BOX);
    } else if (wanted(run) > most) {
      refusals.refuse(
          "%s, and its particles are too few for more than %s of halo_min = %d"
              .formatted(asks, Amounts.count((long) most, "halo"), run.require(MIN)),
          "Lower halo_density, or use more particles or a smaller box",
          DENSITY,
          MIN,
          Keys.PARTICLES,
          Keys.BOX);
    }
  }

  /** docs/validation.md has the measurements. */
  @Override
  public List<Doubt> doubts(RunKeys run) {
    if (run.number(Keys.MESH) < 2 * run.number(Keys.PARTICLES)) {
      String problem =
          "a mesh below twice the particles loses halos: on as many cells as particles, half of those of 60 particles";
      return List.of(new Doubt(Keys.MESH, problem, "Use twice particles"));
    }
    if (run.is(Keys.SHARPEN, true)) {
      String problem =
          "it gave a fifth more halos above a mass than the fit of Watson et al. (2013), though better halo monopoles";
      return List.of(new Doubt(Keys.SHARPEN, problem, "Leave it out for mass functions"));
    }
    return List.of();
  }

  @Override
  public List<String> shortfalls(RunKeys run, List<Measurement> measurements) {
    List<String> warnings = new ArrayList<>();
    String finer = "more particles and a finer mesh, or a smaller box.";
    if (curves(Halos.LAYOUT, measurements).findAny().isEmpty()) {
      warnings.add(
          "There is no mass function, since halo_min particles outweigh its last mass, 1e16 Msun/h. Use "
              + finer);
    }
    String empty =
        redshifts(curves(Halos.LAYOUT, measurements).filter(it -> it.numbers(Halos.COUNT)[0] == 0));
    if (!empty.isEmpty()) {
      warnings.add(
          "At z = %s the mass function has no halos, so it is 0 and has no boost. For halos there, use %s"
              .formatted(empty, finer));
    }
    String few =
        redshifts(
            curves(HaloSpectra.LAYOUT, measurements)
                .filter(it -> it.numbers(HaloSpectra.COUNT)[0] < wanted(run)));
    if (!few.isEmpty()) {
      warnings.add(
          ("At z = %s there are too few halos for halo_density, which asks for %s. So pk is null in"
                  + " halo_spectra, whose n_halos tells how many there are. Lower halo_density, or use %s")
              .formatted(few, Amounts.count(wanted(run), "halo"), finer));
    }
    return warnings;
  }

  @Override
  public Optional<String> whyMissing(Layout table) {
    return table.equals(HaloSpectra.LAYOUT)
        ? Optional.of("there are too few halos for halo_density")
        : Optional.empty();
  }

  @Override
  public Optional<String> doubtOfDerivatives(Layout table, List<Parameter> parameters) {
    String weighing =
        parameters.stream()
            .filter(it -> List.of(Keys.OMEGA_M, Keys.M_NU).contains(it.key()))
            .map(Parameter::name)
            .collect(Collectors.joining(", "));
    if (weighing.isEmpty() || !table.equals(Halos.LAYOUT)) {
      return Optional.empty();
    }
    return Optional.of(
        "a step of %s changes the particle mass, and counts of halos jump with whole particles, which looks like information: keep to halos of several hundred particles"
            .formatted(weighing));
  }

  private static long wanted(RunKeys run) {
    return HaloSpectra.sampleSize(run.require(DENSITY), run.require(Keys.BOX));
  }
}
