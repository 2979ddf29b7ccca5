package io.pmfleet.formats.binary;

import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.pmfleet.io.ReadChannel;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Streams an HDF5 dataset row by row. jHDF's own calls load a chunked one whole. */
final class Hdf5Column {
  /** Deflate's limit is 1032 to 1. */
  private static final int MAX_COMPRESSION = 1100;

  private final ChunkedDataset dataset;
  private final int columns;
  private final int width;
  private int row;

  private Hdf5Column(ChunkedDataset dataset, int columns, int width) {
    this.dataset = dataset;
    this.columns = columns;
    this.width = width;
  }

  static NumberColumn of(ReadChannel file, Dataset dataset, long rows, int columns, boolean real) {
    long[] shape = Arrays.stream(dataset.getDimensions()).asLongStream().toArray();
    long[] expected = columns == 1 ? new long[] {rows} : new long[] {rows, columns};
    BadFile.unless(
        Arrays.equals(shape, expected),
        "%s has the shape %s, but its header asks for %s"
            .formatted(dataset.getPath(), Arrays.toString(shape), Arrays.toString(expected)));
    DataType type = dataset.getDataType();
    int width = type.getSize();
    BadFile.unless(
        (real ? type instanceof FloatingPoint : type instanceof FixedPoint)
            && (width == Float.BYTES || width == Double.BYTES),
        "%s does not hold %s of 32 or 64 bits"
            .formatted(dataset.getPath(), real ? "floating-point numbers" : "integers"));
    ByteOrder order = ((OrderedDataType) type).getByteOrder();
    long bytes = rows * columns * width;
    String tooShort = "it is too short for the %d rows of %s".formatted(rows, dataset.getPath());
    if (dataset instanceof ChunkedDataset chunked) {
      BadFile.unless(bytes / MAX_COMPRESSION <= file.size(), tooShort);
      return new NumberColumn(width, order, new Hdf5Column(chunked, columns, width)::next);
    }
    if (dataset instanceof ContiguousDataset contiguous) {
      long offset = contiguous.getDataAddress();
      BadFile.unless(rows == 0 || (offset > 0 && offset <= file.size() - bytes), tooShort);
      return NumberColumn.at(file, offset, rows * columns, width, order);
    }
    ByteBuffer compact = ((DatasetBase) dataset).getDataBuffer();
    return new NumberColumn(width, order, () -> compact);
  }

  /** The rows of the next chunk, or of the next chunks side by side: h5py splits the columns. */
  private ByteBuffer next() {
    int[] chunk = dataset.getChunkDimensions();
    int chunkColumns = columns == 1 ? 1 : chunk[1];
    BadFile.unless(chunk[0] > 0 && chunkColumns > 0, dataset.getPath() + " has empty chunks");
    int rows = Math.min(chunk[0], dataset.getDimensions()[0] - row);
    byte[] band = new byte[Math.multiplyExact(rows, columns * width)];
    for (int column = 0; column < columns; column += chunkColumns) {
      int[] corner = columns == 1 ? new int[] {row} : new int[] {row, column};
      byte[] bytes = dataset.getDecompressedChunk(corner);
      int length = Math.min(chunkColumns, columns - column) * width;
      for (int i = 0; i < rows; i++) {
        System.arraycopy(
            bytes, i * chunkColumns * width, band, (i * columns + column) * width, length);
      }
    }
    row += rows;
    return ByteBuffer.wrap(band);
  }
}
