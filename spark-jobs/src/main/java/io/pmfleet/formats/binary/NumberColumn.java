package io.pmfleet.formats.binary;

import io.pmfleet.io.ReadChannel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A run of 4- or 8-byte numbers in a file, read a buffer at a time. */
public final class NumberColumn {
  /** A multiple of both widths, and large enough that a request to an object store pays. */
  private static final int BUFFER_BYTES = 1 << 22;

  private final int width;
  private final ByteOrder order;
  private final Buffers buffers;
  private ByteBuffer buffer = ByteBuffer.allocate(0);

  /** Gives the next whole numbers. */
  @FunctionalInterface
  interface Buffers {
    ByteBuffer next() throws IOException;
  }

  NumberColumn(int width, ByteOrder order, Buffers buffers) {
    this.width = width;
    this.order = order;
    this.buffers = buffers;
  }

  /** Numbers that lie side by side from an offset in the file. */
  public static NumberColumn at(
      ReadChannel file, long offset, long count, int width, ByteOrder order) {
    long end = offset + count * width;
    return new NumberColumn(
        width,
        order,
        new Buffers() {
          private long next = offset;

          @Override
          public ByteBuffer next() throws IOException {
            ByteBuffer bytes = file.bytesAt(next, (int) Math.min(BUFFER_BYTES, end - next));
            next += bytes.remaining();
            return bytes;
          }
        });
  }

  public double real() throws IOException {
    fill();
    return width == Float.BYTES ? buffer.getFloat() : buffer.getDouble();
  }

  public long integer() throws IOException {
    fill();
    return width == Integer.BYTES ? Integer.toUnsignedLong(buffer.getInt()) : buffer.getLong();
  }

  private void fill() throws IOException {
    if (!buffer.hasRemaining()) {
      buffer = buffers.next().order(order);
    }
  }
}
