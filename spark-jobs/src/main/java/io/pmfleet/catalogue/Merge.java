package io.pmfleet.catalogue;

import io.pmfleet.run.Identity;
import io.pmfleet.store.Campaign;
import io.pmfleet.store.GridHistory;
import io.pmfleet.store.Holdings;
import io.pmfleet.store.InputCopies;
import io.pmfleet.store.Inventory;
import io.pmfleet.store.Inventory.Finding;
import io.pmfleet.store.Inventory.State;
import io.pmfleet.store.Manifest;
import io.pmfleet.store.NamedGrid;
import io.pmfleet.store.RunFiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Copies other campaigns into one. Each step only adds a whole file, so after a kill the same merge
 * goes on where it was. The sources are only read, and may be running.
 */
public final class Merge {
  /**
   * What one source gave.
   *
   * @param copied its finished runs that were new here
   * @param present those that were done here already
   * @param checkpoints of unfinished runs, copied
   */
  public record Gain(Campaign source, int copied, int present, int checkpoints, int grids) {}

  private record Source(Campaign campaign, Holdings held, Inventory inventory) {}

  private final List<Source> sources = new ArrayList<>();
  private final List<String> damage = new ArrayList<>();

  /** By identity, whether each run of the sources' grids is done in the target. */
  private final Map<String, Boolean> done = new HashMap<>();

  /** Reads and checks the sources. Nothing is written. */
  public Merge(List<Campaign> campaigns) throws IOException {
    for (Campaign campaign : campaigns) {
      campaign.requireLinkedFolders();
      Holdings held = Holdings.of(campaign, file -> damage.add(file.warning()));
      Inventory inventory =
          Inventory.of(campaign, new Manifest(List.of(), List.copyOf(held.runs().values())));
      damage.addAll(inventory.damageWarnings());
      sources.add(new Source(campaign, held, inventory));
    }
  }

  /** A warning for each of the sources' files that is damaged, and so is not copied. */
  public List<String> damage() {
    return damage;
  }

  /** For the holder of the target's claim, who then updates the tables. */
  public List<Gain> into(Campaign target) throws IOException {
    GridHistory history = target.grids();
    if (history.choice().isEmpty() && history.lastIfSound().isEmpty()) {
      history.choose(GridHistory.ALL);
    }
    // Grids before their runs, or a kill would leave twins that look like the user's own rows.
    copyGrids(target);
    List<Gain> gains = new ArrayList<>();
    for (Source source : sources) {
      new InputCopies(target).keepThoseOf(new InputCopies(source.campaign()));
      gains.add(copyRuns(source, target));
    }
    return gains;
  }

  /** After {@link #into}: the runs of the sources' grids that the target has no result of. */
  public int unfinished() {
    return Collections.frequency(done.values(), false);
  }

  private void copyGrids(Campaign target) throws IOException {
    Holdings own = Holdings.of(target, file -> {});
    Map<String, NamedGrid> grids = new LinkedHashMap<>();
    List<Holdings> all = new ArrayList<>(List.of(own));
    sources.forEach(source -> all.add(source.held()));
    all.forEach(
        held -> held.grids().forEach(grid -> grids.merge(grid.id(), grid, NamedGrid::union)));
    Set<String> asked = new HashSet<>();
    grids
        .values()
        .forEach(
            grid ->
                grid.manifest().rows().stream()
                    .filter(row -> row.companion() == null)
                    .forEach(row -> asked.add(row.runId())));
    for (Holdings held : all) {
      List<Manifest.Entry> hidden =
          held.overshadowedBy(grids.values()).stream().filter(run -> asked.add(run.id())).toList();
      if (!hidden.isEmpty()) {
        target.grids().remember(NamedGrid.ofRuns(hidden));
      }
    }
    for (NamedGrid grid : grids.values()) {
      if (!own.grids().contains(grid)) {
        target.grids().remember(grid);
      }
    }
  }

  private Gain copyRuns(Source source, Campaign target) throws IOException {
    Campaign from = source.campaign();
    List<Finding> theirs = source.inventory().findings();
    List<Finding> ours = Inventory.of(target, source.inventory().manifest()).findings();
    int copied = 0;
    for (int i = 0; i < theirs.size(); i++) {
      RunFiles files = new RunFiles(target, theirs.get(i).run().id());
      State here = ours.get(i).state();
      done.put(theirs.get(i).run().id(), here == State.DONE || theirs.get(i).state() == State.DONE);
      if (theirs.get(i).state() == State.DONE) {
        files.copyResult(from, here);
        copied += here == State.DONE ? 0 : 1;
      } else if (theirs.get(i).state() == State.FAILED) {
        files.copyFailure(from);
      }
    }
    int checkpoints = 0;
    for (String id : from.checkpoints().list()) {
      if (Identity.isOne(id) && new RunFiles(target, id).copyCheckpoint(from)) {
        checkpoints++;
      }
    }
    int present = source.inventory().in(State.DONE).size() - copied;
    return new Gain(from, copied, present, checkpoints, source.held().grids().size());
  }
}
