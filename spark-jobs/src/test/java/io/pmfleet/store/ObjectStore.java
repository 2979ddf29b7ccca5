package io.pmfleet.store;

import io.pmfleet.io.Location;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.Abortable;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.util.Progressable;

/**
 * A local folder that acts as S3 does: a file appears when it is closed, and no rename replaces.
 */
public final class ObjectStore extends RawLocalFileSystem {
  /** The names of all that was deleted. */
  static final List<String> DELETED = new ArrayList<>();

  static Location at(java.nio.file.Path folder) {
    System.setProperty("spark.hadoop.fs.objects.impl", ObjectStore.class.getName());
    return Location.of("objects://" + folder);
  }

  @Override
  public URI getUri() {
    return URI.create("objects:///");
  }

  @Override
  public boolean hasPathCapability(Path path, String capability) {
    return capability.equals(CommonPathCapabilities.ABORTABLE_STREAM);
  }

  @Override
  public FSDataOutputStream create(
      Path path, boolean overwrite, int buffer, short copies, long block, Progressable progress) {
    return new FSDataOutputStream(new Upload(pathToFile(path)), null);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    return !exists(to) && super.rename(from, to);
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    DELETED.add(path.getName());
    return super.delete(path, recursive);
  }

  private static final class Upload extends ByteArrayOutputStream implements Abortable {
    private final File file;
    private boolean aborted;

    Upload(File file) {
      this.file = file;
    }

    @Override
    public AbortableResult abort() {
      aborted = true;
      return null;
    }

    @Override
    public void close() throws IOException {
      if (!aborted) {
        Files.write(file.toPath(), toByteArray());
      }
    }
  }
}
