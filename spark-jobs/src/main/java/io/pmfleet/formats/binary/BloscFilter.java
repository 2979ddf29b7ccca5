package io.pmfleet.formats.binary;

import com.github.luben.zstd.ZstdInputStream;
import io.jhdf.filter.Filter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.InflaterInputStream;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorInputStream;

/**
 * HDF5's Blosc filter, which jHDF lacks and the Quijote snapshots use. A chunk is a row of blocks,
 * each shuffled and then compressed as one stream, or as one for each byte of its numbers.
 */
final class BloscFilter implements Filter {
  private static final int ID = 32001;
  private static final int HEADER_BYTES = 16;

  // The header's flags. Their top three bits give the codec.
  private static final int BYTE_SHUFFLE = 1;
  private static final int STORED = 2;
  private static final int BIT_SHUFFLE = 4;
  private static final int ONE_STREAM = 16;
  private static final int LZ4 = 1;
  private static final int ZLIB = 3;
  private static final int ZSTD = 4;

  /** Fewer numbers than this are never split into streams. */
  private static final int FEWEST_SPLIT = 128;

  @Override
  public int getId() {
    return ID;
  }

  @Override
  public String getName() {
    return "blosc";
  }

  @Override
  public byte[] decode(byte[] chunk, int[] settings) {
    int bytes = settings[3];
    ByteBuffer in = ByteBuffer.wrap(chunk).order(ByteOrder.LITTLE_ENDIAN);
    if (chunk.length < HEADER_BYTES || in.getInt(4) != bytes || in.getInt(12) != chunk.length) {
      // HDF5 keeps a chunk as it is if the filter cannot shrink it.
      BadFile.unless(chunk.length == bytes, "a chunk's Blosc header is damaged");
      return chunk;
    }
    int flags = Byte.toUnsignedInt(chunk[2]);
    int width = Byte.toUnsignedInt(chunk[3]);
    int blockBytes = in.getInt(8);
    BadFile.unless(width > 0 && blockBytes > 0, "a chunk's Blosc header is damaged");
    if ((flags & STORED) != 0) {
      return Arrays.copyOfRange(chunk, HEADER_BYTES, chunk.length);
    }
    ByteBuffer out = ByteBuffer.allocate(bytes);
    for (int index = 0; out.hasRemaining(); index++) {
      ByteBuffer block = ByteBuffer.allocate(Math.min(blockBytes, out.remaining()));
      boolean split =
          (flags & ONE_STREAM) == 0
              && block.limit() == blockBytes
              && blockBytes / width >= FEWEST_SPLIT;
      int streams = split ? width : 1;
      in.position(in.getInt(HEADER_BYTES + Integer.BYTES * index));
      for (int stream = 0; stream < streams; stream++) {
        block.put(nextStream(in, flags >> 5, block.limit() / streams));
      }
      out.put(unshuffled(block.array(), flags, width));
    }
    return out.array();
  }

  private static byte[] nextStream(ByteBuffer in, int codec, int bytes) {
    int length = in.getInt();
    BadFile.unless(length > 0 && length <= in.remaining(), "a Blosc block is damaged");
    byte[] packed = new byte[length];
    in.get(packed);
    if (length == bytes) {
      return packed;
    }
    try (InputStream unpacked = unpack(new ByteArrayInputStream(packed), codec)) {
      byte[] stream = unpacked.readNBytes(bytes);
      BadFile.unless(stream.length == bytes, "a Blosc block is damaged");
      return stream;
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  private static InputStream unpack(InputStream packed, int codec) throws IOException {
    return switch (codec) {
      case LZ4 -> new BlockLZ4CompressorInputStream(packed);
      case ZLIB -> new InflaterInputStream(packed);
      case ZSTD -> new ZstdInputStream(packed);
      default ->
          throw new BadFile(
              "its Blosc codec is none of zstd, lz4 and zlib: convert it with h5repack -f GZIP=4");
    };
  }

  /** A shuffle stores the first byte, or bit, of every number, then the second, and so on. */
  private static byte[] unshuffled(byte[] block, int flags, int width) {
    int count = block.length / width;
    byte[] numbers = block.clone();
    if ((flags & BYTE_SHUFFLE) != 0) {
      for (int at = 0; at < count * width; at++) {
        numbers[at] = block[at % width * count + at / width];
      }
    } else if ((flags & BIT_SHUFFLE) != 0 && count % Byte.SIZE == 0) {
      for (int number = 0; number < count; number++) {
        for (int place = 0; place < width; place++) {
          int value = 0;
          for (int bit = 0; bit < Byte.SIZE; bit++) {
            int row = (place * Byte.SIZE + bit) * (count / Byte.SIZE);
            value |= ((block[row + number / Byte.SIZE] >> (number % Byte.SIZE)) & 1) << bit;
          }
          numbers[number * width + place] = (byte) value;
        }
      }
    }
    return numbers;
  }
}
