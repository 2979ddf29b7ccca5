package io.pmfleet.analysis;

import io.pmfleet.engine.Engine;
import io.pmfleet.kernel.result.Spectrum;
import io.pmfleet.keys.Keys;
import io.pmfleet.store.Attempts;
import io.pmfleet.store.Campaign;
import io.pmfleet.store.InputCopies;
import io.pmfleet.store.Inventory;
import io.pmfleet.store.Manifest;
import io.pmfleet.tables.Tables;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A campaign, opened for analysis. */
public final class CampaignResults {
  /** Results are read so many at a time, which bounds the memory that they take. */
  private static final int BATCH = 256;

  private final Campaign campaign;
  private final Consumer<String> notes;
  private final List<RunRecord> runs;
  private final List<Manifest.Row> labelledRows;
  private final Companions companions;
  private final RunTriage triage;
  private final Set<String> said = new HashSet<>();

  /**
   * Brings the tables up to date if the folder is free, and looks at the stored runs.
   *
   * @param notes takes the analysis's warnings, one a call
   */
  public CampaignResults(Campaign campaign, Engine engine, Consumer<String> notes)
      throws IOException {
    this.campaign = campaign;
    this.notes = notes;
    Inventory inventory = new Tables(campaign, notes).refresh(engine);
    var index = new RunIndex(inventory);
    this.runs = index.runs();
    this.labelledRows = index.labelledRows();
    this.companions = index.companions();
    this.triage = new RunTriage(runs, inventory.manifest().twins().keySet(), this::warn);
  }

  public String name() {
    return campaign.root().name();
  }

  InputCopies inputCopies() {
    return new InputCopies(campaign);
  }

  /** The runs of the user's own rows, done or not, and then their automatic twins. */
  public List<RunRecord> runs() {
    return runs;
  }

  /** The user's own rows that have a label. */
  public List<Manifest.Row> labelledRows() {
    return labelledRows;
  }

  public Companions companions() {
    return companions;
  }

  public RunTriage triage() {
    return triage;
  }

  /** For a command that makes no use of companions. */
  public void warnIfRefined(Selection selection, String command) {
    if (companions.refineAny(selection.from(this), selection)) {
      warn(
          command
              + " uses the unrefined runs: only training-set applies the corrections of refine");
    }
  }

  public void warn(String warning) {
    if (said.add(warning)) {
      notes.accept("Warning: " + warning + (warning.endsWith(".") ? "" : "."));
    }
  }

  /** The steps that a finished run had taken at each output, down to a redshift. */
  public List<Integer> stepsAtOutputs(RunRecord run, double z) {
    try {
      return campaign.attempts().result(run.id()).result().spectra().stream()
          .filter(it -> it.z() >= z && run.node().require(Keys.Z_OUT).contains(it.z()))
          .map(Spectrum::step)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** What the vector needs of one finished run, without its twin's values. */
  public List<Curve> curves(RunRecord run, DataVector vector) {
    return curves(List.of(run), vector, false).next();
  }

  /**
   * The same of each run, read on many threads but handed on in the runs' order. Sums over them
   * then have the same bits on any machine.
   */
  public Iterator<List<Curve>> curves(List<RunRecord> some, DataVector vector, boolean twins) {
    return IntStream.iterate(0, from -> from < some.size(), from -> from + BATCH)
        .mapToObj(from -> some.subList(from, Math.min(some.size(), from + BATCH)))
        .flatMap(batch -> read(batch, vector, twins).stream())
        .iterator();
  }

  private List<List<Curve>> read(List<RunRecord> batch, DataVector vector, boolean twins) {
    Attempts stored = campaign.attempts();
    try {
      return Inventory.inParallel(
          batch,
          run -> {
            String twinId = twins ? run.twinId() : null;
            return vector.pick(
                stored.result(run.id()).result(),
                twinId == null ? null : stored.result(twinId).result());
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
