package io.pmfleet.formats.snapshot;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.pmfleet.formats.snapshot.MadeUpParticles.Particle;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/** One of the ways to store particles in Gadget's binary files, written from its user guide. */
record GadgetForm(
    boolean labelled,
    boolean bigEndian,
    boolean doubles,
    boolean longIds,
    boolean kpc,
    boolean massBlock,
    int gas,
    int files) {

  static final GadgetForm PLAIN = new GadgetForm(false, false, false, false, false, false, 0, 1);

  /** Writes the files, and returns the last. */
  Path write(MadeUpParticles particles, Path folder) throws IOException {
    Path path = folder.resolve("snap_010");
    int count = particles.all().size();
    for (int file = 0; file < files; file++) {
      path = folder.resolve(files == 1 ? "snap_010" : "snap_010." + file);
      List<Particle> part =
          particles.all().subList(count * file / files, count * (file + 1) / files);
      Files.write(path, bytes(particles, part));
    }
    return path;
  }

  private byte[] bytes(MadeUpParticles whole, List<Particle> part) {
    double perMpc = kpc ? 1000 : 1;
    double a = 1 / (1 + whole.redshift());
    double mass = 0.26 * 27.7536627 * Math.pow(whole.box(), 3) / whole.count();
    ByteBuffer header = buffer(256);
    header.putInt(gas).putInt(part.size()).putInt(0).putInt(0).putInt(gas).putInt(0);
    header.putDouble(0).putDouble(massBlock ? 0 : mass).put(new byte[32]);
    header.putDouble(a).putDouble(whole.redshift()).putInt(0).putInt(0);
    header.putInt(gas * files).putInt((int) whole.count()).putLong(0).putInt(gas * files).putInt(0);
    header.putInt(0).putInt(files).putDouble(whole.box() * perMpc);
    header.putDouble(0.31).putDouble(0.69).putDouble(0.68).putLong(0);
    // Real files have garbage in the high words of the totals.
    header.putInt(0).putInt(17).putInt(228).position(256);
    ByteBuffer out = buffer(1000 + 100 * (part.size() + 2 * gas));
    record(out, "HEAD", header);
    record(out, "POS ", block(part, (b, p) -> reals(b, perMpc, p.x(), p.y(), p.z())));
    record(out, "VEL ", block(part, (b, p) -> reals(b, 1 / Math.sqrt(a), p.vx(), p.vy(), p.vz())));
    record(out, "ID  ", block(part, this::id));
    if (massBlock || gas > 0) {
      record(
          out,
          "MASS",
          block(massBlock ? part : List.of(), (b, p) -> reals(b, mass, p.id() < 0 ? 0.2 : 1)));
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  /** Gas comes before the dark matter, and as many stars after it. */
  private ByteBuffer block(List<Particle> part, BiConsumer<ByteBuffer, Particle> put) {
    ByteBuffer block = buffer(24 * (part.size() + 2 * gas));
    Particle other = new Particle(-1, 1, 1, 1, 9, 9, 9);
    for (int i = -gas; i < part.size() + gas; i++) {
      put.accept(block, i >= 0 && i < part.size() ? part.get(i) : other);
    }
    return block;
  }

  private ByteBuffer id(ByteBuffer block, Particle particle) {
    return longIds ? block.putLong(particle.id()) : block.putInt((int) particle.id());
  }

  private void reals(ByteBuffer block, double factor, double... values) {
    for (double value : values) {
      if (doubles) {
        block.putDouble(value * factor);
      } else {
        block.putFloat((float) (value * factor));
      }
    }
  }

  private void record(ByteBuffer out, String label, ByteBuffer data) {
    int length = data.flip().remaining();
    if (labelled) {
      out.putInt(8).put(label.getBytes(US_ASCII)).putInt(length + 8).putInt(8);
    }
    out.putInt(length).put(data).putInt(length);
  }

  private ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size)
        .order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
  }
}
