package io.pmfleet.formats.binary;

import io.pmfleet.io.ReadChannel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.PrimitiveIterator;
import java.util.stream.LongStream;
import org.apache.commons.io.function.IOSupplier;

/** A run of 4- or 8-byte numbers in a file, read a buffer at a time. */
public final class NumberColumn {
  /** A multiple of both widths, and large enough that a request to an object store pays. */
  private static final int BUFFER_BYTES = 1 << 22;

  private final int width;
  private final ByteOrder order;
  private final IOSupplier<ByteBuffer> buffers;
  private ByteBuffer buffer = ByteBuffer.allocate(0);

  /** Each of the buffers holds whole numbers. */
  NumberColumn(int width, ByteOrder order, IOSupplier<ByteBuffer> buffers) {
    this.width = width;
    this.order = order;
    this.buffers = buffers;
  }

  /** Numbers that lie side by side from an offset in the file. */
  public static NumberColumn at(
      ReadChannel file, long offset, long count, int width, ByteOrder order) {
    long end = offset + count * width;
    PrimitiveIterator.OfLong starts =
        LongStream.iterate(offset, at -> at + BUFFER_BYTES).iterator();
    IOSupplier<ByteBuffer> buffers =
        () -> {
          long start = starts.nextLong();
          return file.bytesAt(start, (int) Math.min(BUFFER_BYTES, end - start));
        };
    return new NumberColumn(width, order, buffers);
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
      buffer = buffers.get().order(order);
    }
  }
}
