package io.pmfleet.keys;

import static io.pmfleet.keys.Keys.GRAVITY;

import java.util.function.Predicate;

/** Which runs use a key. The others drop it. */
public enum Use {
  ALWAYS("", false, run -> true),
  FR("gravity = fr", true, run -> run.is(GRAVITY, "fr")),
  MU("gravity = mu", true, run -> run.is(GRAVITY, "mu")),
  MOND("gravity = mond", true, run -> run.is(GRAVITY, "mond")),
  MOND_FAMILY(
      "gravity = mond with a mond_family other than simple",
      false,
      run -> run.is(GRAVITY, "mond") && !run.is(Keys.MOND_FAMILY, "simple")),
  TABLE("a table as linear_pk", true, RunKeys::hasTable),
  LPT(
      "a start from LPT, not from initial_snapshot",
      false,
      run -> run.get(Keys.INITIAL_SNAPSHOT) == null),
  MULTIGRID(
      "solver = multigrid or gravity = fr",
      false,
      run -> run.is(Keys.SOLVER, "multigrid") || run.is(GRAVITY, "fr")),
  FINITE_DIFFERENCES(
      "a solver other than full_fft, or gravity = fr",
      false,
      run -> !run.is(Keys.SOLVER, "full_fft") || run.is(GRAVITY, "fr")),
  ADAPTIVE("integrator = leapfrog or euler", false, run -> !run.hasSetSteps()),
  STEPPED("integrator = bullfrog or fastpm", false, RunKeys::hasSetSteps);

  private final String condition;
  private final boolean model;

  @SuppressWarnings("ImmutableEnumChecker") // The predicates hold no state.
  private final Predicate<RunKeys> test;

  Use(String condition, boolean model, Predicate<RunKeys> test) {
    this.condition = condition;
    this.model = model;
    this.test = test;
  }

  /** In words that can follow "a row with". */
  public String condition() {
    return condition;
  }

  /** Whether the key belongs to a physical model: if no row uses it, the user meant another. */
  public boolean isOfAModel() {
    return model;
  }

  public boolean holdsFor(RunKeys run) {
    return test.test(run);
  }
}
