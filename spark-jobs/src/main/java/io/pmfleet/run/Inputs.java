package io.pmfleet.run;

import io.pmfleet.formats.linear.LinearTable;
import io.pmfleet.formats.snapshot.SnapshotFile;
import io.pmfleet.kernel.config.LinearPower;
import io.pmfleet.kernel.config.Start;
import io.pmfleet.keys.InputFile;
import io.pmfleet.keys.Keys;
import io.pmfleet.keys.RunKeys;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What a grid's runs need from its input files, by content. It is broadcast to the tasks. */
public final class Inputs implements Serializable {
  private static final long serialVersionUID = 1;

  /** The wavenumber at which A_s is given, in 1/Mpc. */
  private static final double PIVOT = 0.05;

  private final Map<String, LinearTable> tables = new HashMap<>();
  private final Map<String, SnapshotFile> snapshots = new HashMap<>();

  /** Puts a snapshot where tasks can read it. */
  @FunctionalInterface
  public interface Staging {
    /** The same particles, in files that every executor sees. */
    SnapshotFile stage(SnapshotFile snapshot) throws IOException;
  }

  public Inputs() {}

  /** The same inputs, with each snapshot staged. Tables travel inside this object. */
  public Inputs withSnapshots(Staging staging) throws IOException {
    Inputs staged = new Inputs();
    staged.tables.putAll(tables);
    for (Map.Entry<String, SnapshotFile> entry : snapshots.entrySet()) {
      staged.snapshots.put(entry.getKey(), staging.stage(entry.getValue()));
    }
    return staged;
  }

  public void add(InputFile ref, LinearTable table) {
    tables.putIfAbsent(ref.hash(), table);
  }

  public void add(InputFile ref, SnapshotFile snapshot) {
    snapshots.putIfAbsent(ref.hash(), snapshot);
  }

  public LinearPower linearPower(RunKeys run) {
    InputFile ref = run.file(Keys.LINEAR_PK).orElse(null);
    if (ref == null) {
      return Specs.formula(run);
    }
    LinearTable table = Objects.requireNonNull(tables.get(ref.hash()), ref.location());
    List<Double> power = table.isTransfer() ? powerOf(table, run) : table.values();
    return new LinearPower.Table(
        table.k(), power, run.require(Keys.LINEAR_PK_Z), run.get(Keys.SIGMA8));
  }

  Start start(RunKeys run) {
    InputFile ref = run.file(Keys.INITIAL_SNAPSHOT).orElse(null);
    return ref == null
        ? Specs.lpt(run)
        : new Start.Given(Objects.requireNonNull(snapshots.get(ref.hash()), ref.location()));
  }

  /** CAMB's convention: P = 2π² A_s (kh/pivot)^(n_s − 1) k T² h⁴. */
  private static List<Double> powerOf(LinearTable transfer, RunKeys run) {
    double h = run.require(Keys.H);
    // Without a_s, sigma8 rescales the spectrum, so any amplitude does.
    double factor =
        2 * Math.PI * Math.PI * Objects.requireNonNullElse(run.get(Keys.A_S), 1.0) * h * h * h * h;
    List<Double> power = new ArrayList<>();
    for (int i = 0; i < transfer.k().size(); i++) {
      double k = transfer.k().get(i);
      double t = transfer.values().get(i);
      power.add(factor * StrictMath.pow(k * h / PIVOT, run.require(Keys.N_S) - 1) * k * t * t);
    }
    return power;
  }
}
