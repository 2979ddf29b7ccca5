package io.pmfleet.tables;

import io.pmfleet.formats.snapshot.SnapshotFile;
import io.pmfleet.grid.Grid;
import io.pmfleet.io.Location;
import io.pmfleet.kernel.config.Start;
import io.pmfleet.kernel.result.Spectrum;
import io.pmfleet.keys.Keys;
import io.pmfleet.pysco.PyscoSpelling;
import io.pmfleet.run.Run;
import io.pmfleet.store.Campaign;
import io.pmfleet.store.Inventory;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Real-space spectra in the text files that PySCo (Breton) writes: one for each measured step. */
public record PyscoOutput(Campaign campaign, Grid grid) {
  /** The folder of a run's files. Their names hold no seed, so several rows need one each. */
  public Location folderOf(String runId) {
    Location root = campaign.root();
    return (grid.rows().size() == 1 ? root : root.child("pysco").child(runId)).child("power");
  }

  /** Writes the files of every finished run. */
  public void write(Inventory inventory) throws IOException {
    for (Inventory.Finding done : inventory.in(Inventory.State.DONE)) {
      write(done.run().run());
    }
  }

  private void write(Run run) throws IOException {
    PyscoSpelling spelling = grid.pysco().of(run);
    Location folder = folderOf(run.id());
    String prefix = "pk_" + spelling.stem() + "_";
    int firstStep = firstStep(run);
    Set<String> written = new HashSet<>();
    for (Spectrum spectrum : campaign.attempts().result(run.id()).result().spectra()) {
      if (spectrum.lineOfSight() == null) {
        String name = String.format(Locale.ROOT, "%s%05d.dat", prefix, firstStep + spectrum.step());
        byte[] text = text(spectrum, run, spelling).getBytes(StandardCharsets.US_ASCII);
        folder.child(name).write(out -> out.write(text));
        written.add(name);
      }
    }
    // A script would take the steps of an earlier run with the same stem for this run's.
    for (String name : folder.list()) {
      if (name.matches(Pattern.quote(prefix) + "\\d+\\.dat") && !written.contains(name)) {
        folder.child(name).delete();
      }
    }
  }

  /** After a restart, PySCo goes on counting. */
  private int firstStep(Run run) {
    return run.spec(grid.inputs()).start() instanceof Start.Given given
            && given.snapshot() instanceof SnapshotFile file
        ? file.stepsTaken()
        : 0;
  }

  private static String text(Spectrum spectrum, Run run, PyscoSpelling spelling) {
    StringBuilder text = new StringBuilder();
    long particles = Math.round(Math.pow(run.require(Keys.BOX), 3) / spectrum.shotNoise());
    text.append("# aexp = " + PyscoSpelling.asPythonFloat(1 / (1 + spectrum.z())) + "\n");
    text.append("# boxlen = " + spelling.box() + " Mpc/h \n");
    text.append("# npart = " + particles + " \n");
    text.append("# k [h/Mpc] P(k) [Mpc/h]^3 Nmodes\n");
    // PySCo stops one bin before we do, and scripts divide one file's column by another's.
    List<Spectrum.Bin> bins = spectrum.bins();
    for (Spectrum.Bin bin : bins.subList(0, Math.max(0, bins.size() - 1))) {
      text.append(cell(bin.k()) + " " + cell(bin.pk()) + " " + cell((double) bin.modes()) + "\n");
    }
    return text.toString();
  }

  /** As NumPy's savetxt. Java would pad a double with zeros after its 17th digit. */
  private static String cell(double value) {
    return String.format(Locale.ROOT, "%.18e", new BigDecimal(value));
  }
}
