package io.pmfleet.tables;

import io.pmfleet.io.Location;
import io.pmfleet.store.Campaign;
import java.util.Locale;

/** The tables of a campaign. Each is a folder with one file, which one rename replaces whole. */
public enum Table {
  SPECTRA,
  BOOSTS,
  RUNS,
  ROWS;

  /** The folder that users read. */
  Location folder(Campaign campaign) {
    return campaign.root().child(toString());
  }

  Location file(Campaign campaign) {
    return folder(campaign).child(this + ".parquet");
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
