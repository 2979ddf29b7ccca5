package io.pmfleet.ensemble.execute;

import io.pmfleet.formats.snapshot.SnapshotFile;
import io.pmfleet.io.LocalLocation;
import io.pmfleet.io.Location;
import io.pmfleet.run.Inputs;
import io.pmfleet.store.Campaign;
import java.io.IOException;

/** Copies initial snapshots from the driver's disk into the campaign, which executors can see. */
record SnapshotCopies(Campaign campaign, RunListener listener) implements Inputs.Staging {
  @Override
  public SnapshotFile stage(SnapshotFile snapshot) throws IOException {
    String location = Location.of(snapshot.file().toString()).toString();
    if (!(snapshot.file() instanceof LocalLocation) || location.startsWith(campaign.root() + "/")) {
      return snapshot;
    }
    Location folder = campaign.inputs().child(snapshot.contentHash());
    // The first file is copied last, so it stands for all.
    Location first = folder.child(snapshot.file().name());
    if (!first.exists()) {
      listener.note(
          "Copying " + snapshot.file() + " into " + campaign.inputs() + " for the executors.");
      snapshot.copyTo((name, content) -> campaign.write(folder.child(name), content::writeTo));
    }
    return SnapshotFile.open(first.toString(), snapshot.box());
  }
}
