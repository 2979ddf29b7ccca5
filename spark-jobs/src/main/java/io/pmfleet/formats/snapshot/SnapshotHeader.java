package io.pmfleet.formats.snapshot;

import io.pmfleet.formats.binary.BadFile;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/**
 * What a snapshot says of itself.
 *
 * @param format its name, for the user
 * @param box the side, in comoving Mpc/h
 * @param stepsTaken by the run that wrote it, which only PySCo tells; else 0
 */
record SnapshotHeader(
    String format,
    double box,
    double redshift,
    long count,
    StatedCosmology stated,
    List<String> warnings,
    int stepsTaken)
    implements Serializable {

  SnapshotHeader {
    BadFile.unless(box > 0 && Double.isFinite(box), "the header gives a box of " + box);
    BadFile.unless(
        redshift > -1 && Double.isFinite(redshift), "the header gives a redshift of " + redshift);
    BadFile.unless(count > 0, "it holds no dark-matter particles");
  }

  /** The short number that a value was before its code rounded it to 32 bits, if there is one. */
  static double tidy(double value) {
    if (!Double.isFinite(value)) {
      return value;
    }
    double rounded = new BigDecimal(value).round(new MathContext(5)).doubleValue();
    return Math.abs(rounded - value) <= 3e-7 * Math.abs(value) ? rounded : value;
  }

  /** The same for a redshift, whose rounding error goes with 1 + z: 2.5999999736 was 2.6. */
  static double tidyRedshift(double z) {
    double rounded = Math.rint(z * 1e4) / 1e4 + 0.0;
    return Math.abs(rounded - z) <= 2e-7 * (1 + z) ? rounded : z;
  }
}
