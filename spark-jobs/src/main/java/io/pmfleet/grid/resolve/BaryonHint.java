package io.pmfleet.grid.resolve;

import static io.pmfleet.formats.text.Numbers.format;
import static io.pmfleet.formats.text.Numbers.rounded;
import static io.pmfleet.keys.Keys.OMEGA_B;

import io.pmfleet.keys.Keys;
import io.pmfleet.settings.CandidateRun;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Tells where an omega_b is Ωb h². That waits for the last row: a wide design is no mistake. */
final class BaryonHint {
  private static final double LEAST_PHYSICAL = 0.015;
  private static final double MOST_PHYSICAL = 0.0275;

  /** A file that gives as much as this means Ωb. */
  private static final double PLAINLY_OMEGA_B = 0.03;

  private final Set<String> plainFiles = new HashSet<>();
  private final List<Runnable> waiting = new ArrayList<>();

  /** Gives the row's hint, or that it has none, to the listener: at once, or in {@link #finish}. */
  void ask(CandidateRun row, Consumer<Optional<String>> listener) {
    double omegaB = row.values().require(OMEGA_B);
    String file = row.placeOf(OMEGA_B).file();
    boolean typed = row.isGiven(OMEGA_B) && !row.isWorkedOut(OMEGA_B);
    if (typed && omegaB >= PLAINLY_OMEGA_B) {
      plainFiles.add(file);
    }
    if (!typed || omegaB < LEAST_PHYSICAL || omegaB >= MOST_PHYSICAL) {
      listener.accept(Optional.empty());
      return;
    }
    String meant = rounded(omegaB / Math.pow(row.values().require(Keys.H), 2), 4);
    String hint =
        format(omegaB) + " is almost surely Omega_b h^2, so that omega_b would be " + meant;
    waiting.add(
        () -> listener.accept(plainFiles.contains(file) ? Optional.empty() : Optional.of(hint)));
  }

  void finish() {
    waiting.forEach(Runnable::run);
  }
}
