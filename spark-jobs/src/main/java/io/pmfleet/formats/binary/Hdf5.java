package io.pmfleet.formats.binary;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.filter.FilterManager;
import io.pmfleet.io.Location;
import io.pmfleet.io.ReadChannel;
import java.io.IOException;
import java.lang.reflect.Array;
import java.net.URI;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An open HDF5 file, with what the three HDF5 formats need from it. */
public final class Hdf5 implements AutoCloseable {
  /** The first four bytes of an HDF5 file. */
  public static final int MAGIC = 0x89484446;

  static {
    FilterManager.addFilter(new BloscFilter());
  }

  private final ReadChannel channel;
  private final HdfFile file;

  private Hdf5(ReadChannel channel) {
    this.channel = channel;
    file = new HdfFile(channel, URI.create("file:/snapshot"));
  }

  public static Hdf5 open(Location source) throws IOException {
    ReadChannel channel = source.openChannel();
    try {
      Hdf5 opened = new Hdf5(channel);
      long end = opened.file.getHdfBackingStorage().getSuperblock().getEndOfFileAddress();
      BadFile.unless(
          end <= channel.size(),
          "it is cut off: it ends after " + channel.size() + " of " + end + " bytes");
      return opened;
    } catch (RuntimeException fault) {
      channel.close();
      throw fault;
    }
  }

  public boolean has(String path) {
    return find(path) != null;
  }

  /** An attribute's or a small dataset's values; none if there is no such thing. */
  public double[] values(String group, String name) {
    Node parent = find(group);
    Attribute attribute = parent == null ? null : parent.getAttribute(name);
    if (attribute != null) {
      return flatten(attribute.getData());
    }
    if (find(group + "/" + name) instanceof Dataset dataset) {
      BadFile.unless(dataset.getSize() <= 1 << 24, dataset.getPath() + " is too long");
      return flatten(dataset.getData());
    }
    return new double[0];
  }

  /** The first value that one of the groups has under this name, or NaN. */
  public double value(String name, String... groups) {
    for (String group : groups) {
      double[] values = values(group, name);
      if (values.length > 0) {
        return values[0];
      }
    }
    return Double.NaN;
  }

  public double required(String name, String group) {
    double value = value(name, group);
    BadFile.unless(!Double.isNaN(value), "it has no attribute " + name + " in /" + group);
    return value;
  }

  public long rows(String path) {
    int[] shape = dataset(path).getDimensions();
    return shape.length == 0 ? 0 : shape[0];
  }

  /** Reads nothing yet, but refuses a dataset that does not hold these rows. */
  public NumberColumn reals(String path, long rows, int columns) {
    return Hdf5Column.of(channel, dataset(path), rows, columns, true);
  }

  /** The same for ids, which a file may lack. */
  public @Nullable NumberColumn ids(String path, long rows) {
    return has(path) ? Hdf5Column.of(channel, dataset(path), rows, 1, false) : null;
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      file.close();
    }
  }

  private Dataset dataset(String path) {
    if (find(path) instanceof Dataset dataset) {
      return dataset;
    }
    throw new BadFile("it has no dataset /" + path);
  }

  private @Nullable Node find(String path) {
    Node node = file;
    for (String name : path.split("/", -1)) {
      if (!name.isEmpty()) {
        node = node instanceof Group group ? group.getChildren().get(name) : null;
      }
    }
    return node;
  }

  private static double[] flatten(@Nullable Object data) {
    if (data instanceof Number number) {
      return new double[] {number.doubleValue()};
    }
    if (data == null || !data.getClass().isArray()) {
      return new double[0];
    }
    return IntStream.range(0, Array.getLength(data))
        .mapToDouble(i -> Array.get(data, i) instanceof Number n ? n.doubleValue() : Double.NaN)
        .toArray();
  }
}
