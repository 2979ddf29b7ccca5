package io.pmfleet.keys;

import java.util.List;

/**
 * A quantity that gives a key together with other keys of the row, as Ωb h² does. Each comes after
 * those that may give the keys it needs.
 */
public enum Combination {
  PHYSICAL_BARYONS("%s/h^2"),
  PHYSICAL_MATTER("%s/h^2"),
  PHYSICAL_COLD_MATTER("%s/h^2 + omega_b"),
  COLD_MATTER("%s + omega_b"),
  S8("%s sqrt(0.3/omega_m)");

  private final String formula;

  Combination(String formula) {
    this.formula = formula;
  }

  /** The key's value in words, from the name under which the quantity is given. */
  String formula(String name) {
    return formula.replace("%s", name.contains(" ") ? "(" + name + ")" : name);
  }

  public Key<Double> key() {
    return switch (this) {
      case PHYSICAL_BARYONS -> Keys.OMEGA_B;
      case PHYSICAL_MATTER, PHYSICAL_COLD_MATTER, COLD_MATTER -> Keys.OMEGA_M;
      case S8 -> Keys.SIGMA8;
    };
  }

  public List<Key<Double>> needs() {
    return switch (this) {
      case PHYSICAL_BARYONS, PHYSICAL_MATTER -> List.of(Keys.H);
      case PHYSICAL_COLD_MATTER -> List.of(Keys.H, Keys.OMEGA_B);
      case COLD_MATTER -> List.of(Keys.OMEGA_B);
      case S8 -> List.of(Keys.OMEGA_M);
    };
  }

  /** The key's value, in a row that still holds the quantity in its place. */
  public double of(RunKeys row) {
    double given = row.require(key());
    double h = row.require(Keys.H);
    return switch (this) {
      case PHYSICAL_BARYONS, PHYSICAL_MATTER -> given / (h * h);
      case PHYSICAL_COLD_MATTER -> given / (h * h) + row.require(Keys.OMEGA_B);
      case COLD_MATTER -> given + row.require(Keys.OMEGA_B);
      case S8 -> given * Math.sqrt(0.3 / row.require(Keys.OMEGA_M));
    };
  }

  /** The quantity itself, from a run's keys; NaN if one of them has no value. */
  public double quantityIn(RunKeys run) {
    double value = run.number(key());
    double h = run.number(Keys.H);
    return switch (this) {
      case PHYSICAL_BARYONS, PHYSICAL_MATTER -> value * h * h;
      case PHYSICAL_COLD_MATTER -> (value - run.number(Keys.OMEGA_B)) * h * h;
      case COLD_MATTER -> value - run.number(Keys.OMEGA_B);
      case S8 -> value * Math.sqrt(run.number(Keys.OMEGA_M) / 0.3);
    };
  }

  /** The first of its names in a grid. */
  public String title() {
    return key().aliases().stream()
        .filter(it -> it.combination() == this)
        .findFirst()
        .orElseThrow()
        .name();
  }
}
