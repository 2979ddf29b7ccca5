package io.pmfleet.io;

import io.pmfleet.diagnostics.Place;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.io.function.IOBiFunction;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.StreamCapabilities;
import org.apache.hadoop.fs.UnsupportedFileSystemException;

/** A place on HDFS, S3 or any other of Hadoop's file systems. */
public record HadoopLocation(String text) implements Location {
  static final String CONNECTOR_ADVICE =
      ". Add its connector's jars to PMFLEET_CLASSPATH, or to spark-submit.";

  /** Hadoop caches these too, but asks for a configuration each time, which takes 10 ms to make. */
  private static final Map<String, FileSystem> FILE_SYSTEMS = new HashMap<>();

  static HadoopLocation of(String text) {
    try {
      return new HadoopLocation(new Path(text).toString());
    } catch (IllegalArgumentException e) {
      throw Place.of(text).refusal("this is no URI: " + e.getMessage(), "Check it");
    }
  }

  @Override
  public Location child(String name) {
    return new HadoopLocation(new Path(path(), name).toString());
  }

  @Override
  public Location parent() {
    return new HadoopLocation(Objects.requireNonNullElse(path().getParent(), path()).toString());
  }

  @Override
  public URI uri() {
    return path().toUri();
  }

  @Override
  public Optional<Status> status() throws IOException {
    try {
      FileStatus file = call(FileSystem::getFileStatus);
      return Optional.of(
          new Status(file.isDirectory(), file.isFile(), file.getLen(), file.getModificationTime()));
    } catch (FileNotFoundException e) {
      return Optional.empty();
    }
  }

  @Override
  public List<String> list() throws IOException {
    try {
      FileStatus[] entries = call(FileSystem::listStatus);
      return Arrays.stream(entries).map(file -> file.getPath().getName()).toList();
    } catch (FileNotFoundException e) {
      return List.of();
    }
  }

  @Override
  public InputStream open() throws IOException {
    return call(FileSystem::open);
  }

  @Override
  public ReadChannel openChannel() throws IOException {
    long size = requiredStatus().length();
    FSDataInputStream in = call(FileSystem::open);
    return new ReadChannel(in::readFully, in, size);
  }

  @Override
  public void create(Content content) throws IOException {
    try (FSDataOutputStream out = fileSystem().create(path(), true)) {
      content.writeTo(out);
      // An object store has no sync: there, closing is what makes a file durable.
      if (out.hasCapability(StreamCapabilities.HSYNC)) {
        out.hsync();
      }
    }
  }

  @Override
  public void moveTo(Location target) throws IOException {
    FileSystem fileSystem = fileSystem();
    Path to = new Path(target.uri());
    fileSystem.mkdirs(to.getParent());
    if ("hdfs".equals(uri().getScheme())) {
      FileContext.getFileContext(fileSystem.getUri(), fileSystem.getConf())
          .rename(path(), to, Options.Rename.OVERWRITE);
      return;
    }
    if (isInObjectStore() && target.exists()) {
      try (InputStream in = open()) {
        ((HadoopLocation) target).upload(in::transferTo);
      }
      delete();
      return;
    }
    // Elsewhere a rename replaces nothing, so a target that was there is absent for a moment.
    fileSystem.delete(to, false);
    if (!fileSystem.rename(path(), to)) {
      throw new IOException("the file system refused to rename " + this);
    }
  }

  @Override
  public void delete() throws IOException {
    fileSystem().delete(path(), true);
  }

  @Override
  public String toString() {
    return text;
  }

  /** Whether a file here, as on S3, takes its name only once it is closed. */
  boolean isInObjectStore() throws IOException {
    return fileSystem().hasPathCapability(path(), CommonPathCapabilities.ABORTABLE_STREAM);
  }

  /** Replaces an object in one step, which an object store's rename cannot. */
  void upload(Content content) throws IOException {
    try (FSDataOutputStream out = fileSystem().create(path(), true)) {
      boolean whole = false;
      try {
        content.writeTo(out);
        whole = true;
      } finally {
        // Closing alone would publish the part that was written.
        if (!whole) {
          out.abort();
        }
      }
    }
  }

  private Path path() {
    return new Path(text);
  }

  private <T> T call(IOBiFunction<FileSystem, Path, T> operation) throws IOException {
    try {
      return operation.apply(fileSystem(), path());
    } catch (RuntimeException e) {
      // Hadoop reports a bad URI unchecked.
      throw new IOException(e.getMessage(), e);
    }
  }

  private FileSystem fileSystem() throws IOException {
    String root = uri().getScheme() + "://" + uri().getAuthority();
    synchronized (FILE_SYSTEMS) {
      if (!FILE_SYSTEMS.containsKey(root)) {
        FILE_SYSTEMS.put(root, connect());
      }
      return Objects.requireNonNull(FILE_SYSTEMS.get(root));
    }
  }

  private FileSystem connect() throws IOException {
    try {
      return FileSystem.newInstance(uri(), HadoopSettings.current());
    } catch (UnsupportedFileSystemException | RuntimeException | NoClassDefFoundError e) {
      boolean noConnector =
          !(e instanceof RuntimeException) || e.getCause() instanceof ClassNotFoundException;
      throw new IOException(e.getMessage() + (noConnector ? CONNECTOR_ADVICE : ""), e);
    }
  }
}
