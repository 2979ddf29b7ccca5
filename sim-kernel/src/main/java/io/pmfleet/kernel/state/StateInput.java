package io.pmfleet.kernel.state;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.Checksum;

/** Reads what a {@link StateOutput} wrote. Nothing read is to be trusted before {@link #finish}. */
public final class StateInput extends DataInputStream {
  /** The layout that release 1.0.0 wrote. */
  public static final int FIRST_RELEASE = 2;

  private final int layout;
  private final Checksum checksum;
  private final ByteBuffer bytes = ByteBuffer.allocate(StateOutput.BUFFER);
  private final FloatBuffer floats = bytes.asFloatBuffer();

  /** Reads from a stream, which is left open. */
  public StateInput(InputStream source) throws IOException {
    this(source, new CRC32C());
  }

  private StateInput(InputStream source, Checksum checksum) throws IOException {
    super(new CheckedInputStream(new BufferedInputStream(source, StateOutput.BUFFER), checksum));
    this.checksum = checksum;
    long head = readLong();
    layout = (byte) head;
    if (head - layout != StateOutput.MAGIC
        || layout < FIRST_RELEASE
        || layout > StateOutput.LAYOUT) {
      throw new IOException("this is not a checkpoint of this version of pmfleet");
    }
  }

  /** The version of the layout, for a part that an earlier release wrote otherwise. */
  public int layout() {
    return layout;
  }

  public void readFloats(float[] values, int from, int count) throws IOException {
    for (int done = 0; done < count; done += floats.capacity()) {
      int part = Math.min(floats.capacity(), count - done);
      readFully(bytes.array(), 0, part * Float.BYTES);
      floats.get(0, values, from + done, part);
    }
  }

  /** Reads a count, which damage must not turn into a huge allocation. */
  public int readCount(long most) throws IOException {
    int count = readInt();
    if (count < 0 || count > most) {
      throw new IOException("the checkpoint is damaged: it holds an impossible count");
    }
    return count;
  }

  /** Checks the checksum. */
  public void finish() throws IOException {
    long computed = checksum.getValue();
    if (readLong() != computed) {
      throw new IOException("the checkpoint is damaged: its checksum does not match");
    }
  }
}
