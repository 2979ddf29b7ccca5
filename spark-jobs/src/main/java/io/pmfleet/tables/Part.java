package io.pmfleet.tables;

import io.pmfleet.io.Location;
import io.pmfleet.kernel.result.Spectrum;
import io.pmfleet.run.Run;
import io.pmfleet.store.Attempt;
import io.pmfleet.store.Attempts;
import io.pmfleet.store.Campaign;
import io.pmfleet.store.DamagedFile;
import io.pmfleet.store.Inventory;
import io.pmfleet.store.Manifest;
import io.pmfleet.tables.Schemas.BinRow;
import io.pmfleet.tables.Schemas.BoostRow;
import io.pmfleet.tables.Schemas.RunRow;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One task's share of the tables: some runs, few enough to hold in memory.
 *
 * @param folder where the task leaves its files
 */
record Part(Location folder, List<Member> members) implements Serializable {
  private static final int MOST_RUNS = 2_000;
  private static final int MOST_BINS = 500_000;

  record Member(Manifest.Entry run, boolean done) implements Serializable {}

  /** What makes a spectrum of a run and one of its twin a pair. */
  private record Kind(double z, Spectrum.@Nullable Axis lineOfSight, int ell) {
    Kind(Spectrum spectrum) {
      this(spectrum.z(), spectrum.lineOfSight(), spectrum.ell());
    }
  }

  /** Shares out the runs that are done or failed, in the grid's order. There is always one part. */
  static List<Part> split(Inventory inventory, Location scratch) {
    List<Part> parts = new ArrayList<>();
    List<Member> members = new ArrayList<>();
    long bins = 0;
    for (Inventory.Finding finding : inventory.findings()) {
      boolean done = finding.state() == Inventory.State.DONE;
      if (done || finding.state() == Inventory.State.FAILED) {
        if (members.size() == MOST_RUNS || bins >= MOST_BINS) {
          parts.add(new Part(scratch.child("part-" + parts.size()), members));
          members = new ArrayList<>();
          bins = 0;
        }
        members.add(new Member(finding.run(), done));
        bins += finding.bins();
      }
    }
    parts.add(new Part(scratch.child("part-" + parts.size()), members));
    return parts;
  }

  Location file(Table table) {
    return folder.child(table + ".parquet");
  }

  void write(Campaign campaign) throws IOException {
    Attempts attempts = campaign.attempts();
    List<RunRow> runs = new ArrayList<>();
    for (Member member : members) {
      String id = member.run().id();
      runs.add(
          new RunRow(
              member.run().run(), member.done() ? attempts.result(id) : attempts.failure(id)));
    }
    List<BinRow> bins = runs.stream().flatMap(Part::binsOf).toList();
    List<BoostRow> boosts = new ArrayList<>();
    for (RunRow run : runs) {
      boosts.addAll(boostsOf(run, twinOf(run.run(), attempts)));
    }
    file(Table.RUNS).write(out -> new ParquetTable<>(Schemas.RUNS).write(out, runs));
    file(Table.SPECTRA).write(out -> new ParquetTable<>(Schemas.SPECTRA).write(out, bins));
    file(Table.BOOSTS).write(out -> new ParquetTable<>(Schemas.BOOSTS).write(out, boosts));
  }

  private static Stream<BinRow> binsOf(RunRow run) {
    return run.done().stream()
        .flatMap(done -> done.result().spectra().stream())
        .flatMap(spectrum -> spectrum.bins().stream().map(bin -> new BinRow(run, spectrum, bin)));
  }

  /** A twin that failed, or is damaged, gives no boosts; the inventory tells the user of it. */
  private static Map<Kind, Spectrum> twinOf(Run run, Attempts attempts) throws IOException {
    Map<Kind, Spectrum> spectra = new HashMap<>();
    String twinId = run.twinId();
    if (twinId != null && attempts.hasResult(twinId)) {
      try {
        Attempt.Done twin = attempts.result(twinId);
        twin.result().spectra().forEach(spectrum -> spectra.put(new Kind(spectrum), spectrum));
      } catch (DamagedFile e) {
        return Map.of();
      }
    }
    return spectra;
  }

  /** Spectra measured at every step have a boost only where the twin's step ends at the same z. */
  private static List<BoostRow> boostsOf(RunRow run, Map<Kind, Spectrum> twin) {
    List<BoostRow> boosts = new ArrayList<>();
    for (Spectrum own : run.done().map(done -> done.result().spectra()).orElse(List.of())) {
      Spectrum other = twin.get(new Kind(own));
      for (int i = 0; other != null && i < own.bins().size(); i++) {
        boosts.add(new BoostRow(new BinRow(run, own, own.bins().get(i)), other.bins().get(i).pk()));
      }
    }
    return boosts;
  }
}
