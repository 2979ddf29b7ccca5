package io.pmfleet.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import org.apache.commons.io.function.IOBiConsumer;

/** An open file, local or on any of Hadoop's file systems, as a channel for jHDF and Parquet. */
public final class ReadChannel implements SeekableByteChannel {
  /** Fills an array from an offset in the file. */
  private final IOBiConsumer<Long, byte[]> reader;

  private final Closeable file;
  private final long size;
  private long position;
  private boolean open = true;

  /** The file ends before the bytes that were asked for. */
  public static final class CutOff extends RuntimeException {
    private static final long serialVersionUID = 1;

    CutOff(long size) {
      super("it is cut off: it ends after " + size + " bytes");
    }
  }

  ReadChannel(IOBiConsumer<Long, byte[]> reader, Closeable file, long size) {
    this.reader = reader;
    this.file = file;
    this.size = size;
  }

  public ByteBuffer bytesAt(long offset, int length) throws IOException {
    if (offset < 0 || offset + length > size) {
      throw new CutOff(size);
    }
    byte[] read = new byte[length];
    reader.accept(offset, read);
    return ByteBuffer.wrap(read);
  }

  @Override
  public int read(ByteBuffer into) throws IOException {
    if (position >= size) {
      return -1;
    }
    int length = (int) Math.min(into.remaining(), size - position);
    into.put(bytesAt(position, length));
    position += length;
    return length;
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public SeekableByteChannel position(long offset) {
    position = offset;
    return this;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public int write(ByteBuffer from) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long length) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return open;
  }

  @Override
  public void close() throws IOException {
    open = false;
    file.close();
  }
}
