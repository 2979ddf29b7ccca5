package io.pmfleet.pysco;

import io.pmfleet.diagnostics.Place;
import io.pmfleet.keys.Key;
import io.pmfleet.keys.Keys;
import io.pmfleet.keys.RunKeys;
import io.pmfleet.keys.Theories;
import io.pmfleet.keys.Use;
import io.pmfleet.settings.CandidateRun;
import io.pmfleet.settings.ReadingLog;
import io.pmfleet.settings.Setting;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Tells a PySCo user what is ignored, and where the result will differ from PySCo's. */
public final class PyscoNotes {
  /** What PySCo cannot run without, whatever its theory. */
  private static final List<Key<?>> EXPECTED =
      List.of(
          Keys.GRAVITY,
          Keys.H,
          Keys.OMEGA_M,
          Keys.BOX,
          Keys.MESH,
          Keys.Z_START,
          Keys.Z_OUT,
          Keys.SOLVER,
          Keys.ASSIGNMENT,
          Keys.GRADIENT,
          Keys.INTEGRATOR,
          Keys.COURANT,
          Keys.MAX_DA);

  private PyscoNotes() {}

  static void onFile(Place place, Set<Key<?>> given, List<String> ignored, ReadingLog log) {
    if (!ignored.isEmpty()) {
      String instead =
          "See --threads and --out; particles are kept only --with snapshots=parquet or gadget";
      log.say(place, "ignored: " + String.join(", ", ignored) + ". " + instead);
    }
    List<String> missing =
        EXPECTED.stream().filter(key -> !given.contains(key)).map(Key::name).toList();
    if (!missing.isEmpty()) {
      String unset = "the file does not set " + String.join(", ", missing);
      log.warn(place, "", unset + "; pmfleet's defaults hold", "");
    }
  }

  /** Takes the row with all its layers, since a grid or --with may change what the file says. */
  public static void onRow(CandidateRun row, ReadingLog log) {
    if (!row.hasAnyKeyFrom(Setting.Origin.PYSCO)) {
      return;
    }
    RunKeys run = row.values();
    Consumer<String> differs = how -> log.say(Place.of(""), "Differs from PySCo: " + how);
    boolean lpt = Use.LPT.holdsFor(run);
    if (lpt) {
      differs.accept("a seed gives other phases, so spectra agree within their sample variance");
    }
    differs.accept(
        "spectra are measured with TSC"
            + (run.is(Keys.INTERLACE, true) ? " and interlacing" : "")
            + ", count each mode once, and are always kept at z_out");
    if (lpt && run.is(Keys.PAIRED, true) && !run.is(Keys.FIXED, true)) {
      differs.accept("paired_ICS negates the field; PySCo ignores it without fixed_ICS");
    }
    if (lpt && run.is(Keys.LPT, 3)) {
      differs.accept("3LPT has the curl in its transverse term, which PySCo leaves out");
    }
    if (run.is(Keys.SOLVER, "full_fft")) {
      differs.accept("full_fft drops the gradient's Nyquist component, which moves spectra by 1%");
    }
    for (Map.Entry<Key<?>, String> note : Theories.of(run).pyscoNotes(run).entrySet()) {
      if (row.isFrom(Setting.Origin.PYSCO, note.getKey())) {
        log.say(row.placeOf(note.getKey()), note.getValue());
      }
    }
  }
}
