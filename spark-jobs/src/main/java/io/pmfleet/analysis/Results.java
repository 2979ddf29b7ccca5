package io.pmfleet.analysis;

import io.pmfleet.analysis.RunRecord.State;
import io.pmfleet.diagnostics.Refusal;
import io.pmfleet.engine.Engine;
import io.pmfleet.formats.text.Amounts;
import io.pmfleet.store.Campaign;
import io.pmfleet.store.Inventory;
import io.pmfleet.tables.Edition;
import io.pmfleet.tables.Tables;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A campaign, opened for analysis. */
public final class Results {
  private final String name;
  private final @Nullable Edition tables;
  private final Consumer<String> notes;
  private final List<RunRecord> runs;

  private Results(
      Campaign campaign, Inventory inventory, @Nullable Edition tables, Consumer<String> notes) {
    this.name = campaign.root().name();
    this.tables = tables;
    this.notes = notes;
    this.runs = Catalogue.read(inventory, tables);
  }

  /**
   * Brings the tables up to date and reads what they say of the runs.
   *
   * @param notes takes this and later warnings, one a call
   */
  public static Results open(Campaign campaign, Engine engine, Consumer<String> notes)
      throws IOException {
    Edition tables = new Tables(campaign).refresh(engine, notes);
    return new Results(campaign, tables.inventory(), tables, notes);
  }

  /** As {@link #open}, but a campaign that is running and has no tables yet gives its progress. */
  public static Results openEvenWithoutTables(
      Campaign campaign, Engine engine, Consumer<String> notes) throws IOException {
    try {
      return open(campaign, engine, notes);
    } catch (Refusal noTables) {
      Inventory inventory = Inventory.of(campaign, campaign.manifest().orElseThrow(() -> noTables));
      notes.accept("Warning: there are no tables yet, so no spectra can be shown.");
      return new Results(campaign, inventory, null, notes);
    }
  }

  /** The name of the campaign's folder. */
  public String name() {
    return name;
  }

  /** Every run of the grid that was run last, done or not, and then the automatic twins. */
  public List<RunRecord> runs() {
    return runs;
  }

  /** How many measured bins of a finished run lie in the vector's k range. */
  public int bins(RunRecord run, DataVector vector) {
    return measurements().of(run, vector).get(0).within(vector.kMin(), vector.kMax()).bins();
  }

  /** Those of the runs that hold the vector. Says what is left out, and refuses if all are. */
  List<RunRecord> usable(List<RunRecord> picked, DataVector vector) {
    if (vector.boost() && picked.stream().allMatch(run -> run.node().isNewtonian())) {
      throw new Refusal(
          "Newtonian runs have no boost", "Pick runs with modified gravity, or leave --boost out");
    }
    List<RunRecord> failed = picked.stream().filter(run -> run.is(State.FAILED)).toList();
    if (!failed.isEmpty()) {
      warn(
          "%s of %s failed, and %s left out. The first, %s: %s"
              .formatted(
                  Words.count(failed.size()),
                  Amounts.count(picked.size(), "run"),
                  failed.size() == 1 ? "is" : "are",
                  failed.get(0).id(),
                  failed.get(0).outcome().error()));
    }
    long waiting = picked.stream().filter(run -> !run.done() && !run.is(State.FAILED)).count();
    if (waiting > 0) {
      warn(
          "left out, as not finished yet: "
              + Amounts.count(waiting, "run")
              + " of "
              + Words.count(picked.size()));
    }
    long twinless =
        picked.stream().filter(r -> r.done() && !r.node().isNewtonian() && !r.hasBoost()).count();
    if (twinless > 0) {
      warn(
          "no boost for "
              + Amounts.count(twinless, "run")
              + " whose twin failed or has not finished");
    }
    List<RunRecord> usable = picked.stream().filter(vector::isIn).toList();
    if (usable.isEmpty()) {
      throw new Refusal(
          "none of these runs has finished" + (vector.boost() ? " with its twin" : ""),
          "See 'pmfleet status', and run the grid again");
    }
    return usable;
  }

  void warn(String warning) {
    notes.accept("Warning: " + warning + (warning.endsWith(".") ? "" : "."));
  }

  Measurements measurements() {
    return new Measurements(Objects.requireNonNull(tables, "only tables make a run count as done"));
  }
}
