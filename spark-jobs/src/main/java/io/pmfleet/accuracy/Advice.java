package io.pmfleet.accuracy;

import io.pmfleet.accuracy.Reach.Measured;
import io.pmfleet.formats.text.Amounts;
import io.pmfleet.formats.text.Numbers;
import io.pmfleet.grid.Grid;
import io.pmfleet.grid.resolve.CompanionRuns;
import io.pmfleet.kernel.Estimates;
import io.pmfleet.kernel.config.RunSpec;
import io.pmfleet.kernel.config.Sides;
import io.pmfleet.keys.Keys;
import io.pmfleet.keys.RunKeys;
import io.pmfleet.run.Run;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the cheapest settings that were measured to reach an accuracy, for a grid's own rows. */
public final class Advice {
  private final Grid grid;
  private final double kMax;
  private final int percent;
  private final List<String> lines = new ArrayList<>();

  /** On one core of the reference machine, with the heap of the largest run. */
  private record Cost(double seconds, long heapBytes) {}

  private record Offer(Recipe recipe, double reach, Cost cost) {}

  private Advice(Grid grid, double kMax, int percent) {
    this.grid = grid;
    this.kMax = kMax;
    this.percent = percent;
  }

  /**
   * A paragraph for each box's spectra, and one for its boosts.
   *
   * @param kMax in h/Mpc
   * @param accuracy in percent. It is met by the widest measured error that is no wider
   */
  public static List<String> of(Grid grid, double kMax, double accuracy) {
    Optional<Integer> percent =
        Reach.PERCENTS.stream().filter(it -> it <= accuracy).max(Comparator.naturalOrder());
    if (percent.isEmpty()) {
      return List.of("", "Nothing was measured to better than " + Reach.PERCENTS.get(0) + "%.");
    }
    Advice advice = new Advice(grid, kMax, percent.get());
    Map<Double, List<Grid.Row>> boxes = new TreeMap<>();
    for (Grid.Row row : grid.ownRows()) {
      boxes.computeIfAbsent(row.run().require(Keys.BOX), it -> new ArrayList<>()).add(row);
    }
    boxes.forEach(
        (box, rows) -> {
          advice.paragraph("Spectra", ReachTable.SPECTRA, box, rows);
          List<Grid.Row> boosted =
              rows.stream().filter(it -> it.twin() && it.run().twinId() != null).toList();
          if (!boosted.isEmpty()) {
            advice.paragraph("Boosts", ReachTable.BOOSTS, box, boosted);
          }
        });
    return advice.lines;
  }

  private void paragraph(String subject, ReachTable table, double box, List<Grid.Row> all) {
    lines.add("");
    lines.add(
        "%s within %d%% up to k = %s h/Mpc, in %s Mpc/h:"
            .formatted(subject, percent, Numbers.format(kMax), Numbers.format(box)));
    List<Grid.Row> rows = measurable(table, all);
    if (rows.isEmpty()) {
      lines.add("No measured settings get there.");
      return;
    }
    List<Trial> trials = rows.stream().map(Advice::trial).distinct().toList();
    List<Recipe> methods = table.rows().stream().map(Recipe::of).distinct().toList();
    List<Offer> offers =
        methods.stream()
            .flatMap(method -> smallest(table, method, trials, rows).stream())
            .sorted(Comparator.comparingDouble(offer -> offer.cost.seconds))
            .toList();
    if (offers.isEmpty()) {
      double furthest = furthest(table, methods, trials);
      lines.add(
          "No measured settings get there"
              + (furthest == 0
                  ? " in this box."
                  : ". The best reach k = " + TrustedK.floor(furthest) + "."));
      return;
    }
    if (trials.stream().anyMatch(Trial::measuresMore)) {
      lines.add("This is for real-space spectra, and not for multipoles or other statistics.");
    }
    Cost now = cost(rows, this::withCompanions);
    offer("The cheapest measured settings", offers.get(0), trials, rows, now);
    if (offers.get(0).recipe.refine() > 0) {
      lines.add("Refined results come from training-set alone.");
      offers.stream()
          .filter(offer -> offer.recipe.refine() == 0)
          .findFirst()
          .ifPresent(offer -> offer("The cheapest without refine", offer, trials, rows, now));
    }
  }

  private static Trial trial(Grid.Row row) {
    return Trial.of(row.run().keys());
  }

  /** Says which rows are left out, since no settings were measured for their physics. */
  private List<Grid.Row> measurable(ReachTable table, List<Grid.Row> all) {
    Map<Trial, Optional<Reach.Unmeasured>> known = new HashMap<>();
    Map<String, List<String>> reasons = new LinkedHashMap<>();
    List<Grid.Row> rows = new ArrayList<>();
    for (Grid.Row row : all) {
      known
          .computeIfAbsent(trial(row), table::whyNever)
          .ifPresentOrElse(
              why ->
                  reasons.computeIfAbsent(why.setting(), it -> new ArrayList<>()).add(why.reason()),
              () -> rows.add(row));
    }
    for (List<String> same : reasons.values()) {
      lines.add(
          "Left out: %s, not measured for %s%s."
              .formatted(
                  Amounts.count(same.size(), "row"),
                  same.get(0),
                  Set.copyOf(same).size() > 1 ? ", and others like it" : ""));
    }
    return rows;
  }

  private static Stream<Recipe> sizes(Recipe method, List<Trial> trials) {
    return IntStream.rangeClosed(Sides.MIN, Sides.MAX)
        .mapToObj(method::sized)
        .filter(recipe -> trials.stream().allMatch(trial -> recipe.fits(trial.keys())));
  }

  private Optional<Offer> smallest(
      ReachTable table, Recipe method, List<Trial> trials, List<Grid.Row> rows) {
    return sizes(method, trials)
        .filter(recipe -> reach(table, recipe, trials, kMax) >= kMax)
        .findFirst()
        .map(
            recipe ->
                new Offer(
                    recipe,
                    reach(table, recipe, trials, kMax),
                    cost(rows, row -> runs(recipe, row.run().keys()))));
  }

  private double furthest(ReachTable table, List<Recipe> methods, List<Trial> trials) {
    double best = 0;
    for (Recipe recipe : methods.stream().flatMap(method -> sizes(method, trials)).toList()) {
      best = Math.max(best, reach(table, recipe, trials, Math.nextUp(best)));
    }
    return best;
  }

  /** The least over the trials and their redshifts, or 0 as soon as one falls short. */
  private double reach(ReachTable table, Recipe recipe, List<Trial> trials, double needed) {
    double least = Double.POSITIVE_INFINITY;
    for (Trial trial : trials) {
      Trial changed = new Trial(recipe.applyTo(trial.keys()), recipe.refine(), true);
      for (double z : trial.keys().require(Keys.Z_OUT)) {
        least =
            Math.min(least, table.reach(changed, z) instanceof Measured k ? k.within(percent) : 0);
        if (least < needed) {
          return 0;
        }
      }
    }
    return least;
  }

  private static Stream<RunKeys> runs(Recipe recipe, RunKeys row) {
    RunKeys keys = recipe.applyTo(row);
    return recipe.refine() == 0
        ? Stream.of(keys)
        : Stream.of(false, true)
            .flatMap(paired -> refined(keys.with(Keys.PAIRED, paired), recipe.refine()));
  }

  private Stream<RunKeys> withCompanions(Grid.Row row) {
    RunKeys keys = row.run().keys();
    return Stream.concat(
        Stream.of(keys),
        IntStream.range(0, row.refine() == 0 ? 0 : row.refineSeeds())
            .mapToObj(i -> keys.with(Keys.SEED, keys.require(Keys.SEED) + i))
            .flatMap(seeded -> refined(seeded, row.refine()).skip(1)));
  }

  /** The run, and then its companions. */
  private static Stream<RunKeys> refined(RunKeys keys, int levels) {
    List<RunKeys> runs = new ArrayList<>(List.of(keys));
    for (int level = 1; level <= levels; level++) {
      runs.add(CompanionRuns.keys(keys, level, true));
      runs.add(CompanionRuns.keys(keys, level, false));
    }
    return runs.stream();
  }

  private Cost cost(List<Grid.Row> rows, Function<Grid.Row, Stream<RunKeys>> runsOf) {
    Set<RunKeys> runs = new HashSet<>();
    for (Grid.Row row : rows) {
      runsOf.apply(row).forEach(it -> Collections.addAll(runs, it, row.twin() ? it.twin() : it));
    }
    double seconds = 0;
    long heap = 0;
    for (RunKeys keys : runs) {
      RunSpec spec = new Run(keys).spec(grid.inputs());
      seconds += Estimates.coreSeconds(spec);
      heap = Math.max(heap, Estimates.heapBytes(spec, 1));
    }
    return new Cost(seconds, heap);
  }

  private void offer(String title, Offer offer, List<Trial> trials, List<Grid.Row> rows, Cost now) {
    boolean refined = rows.stream().anyMatch(row -> row.refine() > 0);
    lines.add(
        "%s reach k = %s. Put these keys in the grid's base, and take them out of its groups:"
            .formatted(title, TrustedK.floor(offer.reach)));
    offer.recipe.yaml(trials, refined).forEach(line -> lines.add("  " + line));
    lines.add(
        "They cost %s of core time on the reference machine, and %s a run. As it is, the grid takes %s and %s for these rows."
            .formatted(
                Amounts.time(offer.cost.seconds),
                Amounts.bytes(offer.cost.heapBytes),
                Amounts.time(now.seconds),
                Amounts.bytes(now.heapBytes)));
  }
}
