package io.pmfleet.kernel.stepping;

import io.pmfleet.kernel.config.RunSpec;
import io.pmfleet.kernel.config.Start;
import io.pmfleet.kernel.state.StateInput;
import io.pmfleet.kernel.state.StateOutput;
import io.pmfleet.kernel.state.Stateful;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.zip.CRC32C;

/** The frame of a checkpoint: what it is, whose it is, and then the run's parts in order. */
final class Checkpoint {
  /** "pmfleet" and the layout's version. A checkpoint of another layout is refused. */
  private static final long MAGIC = 0x706d666c65657402L;

  private final RunSpec spec;
  private final List<Stateful> parts;

  Checkpoint(RunSpec spec, List<Stateful> parts) {
    this.spec = spec;
    this.parts = parts;
  }

  /** Writes the parts. The caller may add to them, and must finish the output. */
  StateOutput write(OutputStream target) throws IOException {
    StateOutput out = new StateOutput(target);
    out.writeLong(MAGIC);
    out.writeLong(fingerprint());
    for (Stateful part : parts) {
      part.save(out);
    }
    return out;
  }

  /** Loads the parts. The caller reads what it added, and must finish the input. */
  StateInput read(InputStream source) throws IOException {
    StateInput in = new StateInput(source);
    if (in.readLong() != MAGIC) {
      throw new IOException("this is not a checkpoint of this version of pmfleet");
    }
    if (in.readLong() != fingerprint()) {
      throw new IOException("the checkpoint belongs to another run");
    }
    for (Stateful part : parts) {
      part.load(in);
    }
    return in;
  }

  private long fingerprint() {
    Start start = spec.start();
    // A snapshot has no text of its own that is the same in every process.
    String origin =
        start instanceof Start.Lpt ? start.toString() : start.count() + " at " + start.redshift();
    String text =
        origin
            + spec.cosmology()
            + spec.gravity()
            + spec.box()
            + spec.forces()
            + spec.integrator()
            + spec.outputs();
    CRC32C checksum = new CRC32C();
    checksum.update(text.getBytes(StandardCharsets.UTF_8));
    return checksum.getValue();
  }
}
