package io.pmfleet.formats.snapshot;

import io.pmfleet.diagnostics.Refusal;
import io.pmfleet.io.HadoopSettings;
import io.pmfleet.io.UserFile;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.Serializable;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;

/** One file of a snapshot, with access at any offset. */
record Source(UserFile file) implements Serializable {
  /** Tells whether a file has changed. */
  record Stamp(boolean isFile, long size, long modified) implements Serializable {}

  /** Some reading of a file. */
  @FunctionalInterface
  interface Reading<T> {
    T run() throws IOException;
  }

  String name() {
    return file.name();
  }

  Source sibling(String name) {
    return new Source(file.sibling(name));
  }

  boolean isFile() throws IOException {
    try {
      return stamp().isFile();
    } catch (FileNotFoundException | NoSuchFileException absent) {
      return false;
    }
  }

  Stamp stamp() throws IOException {
    Optional<Path> local = file.localPath();
    if (local.isPresent()) {
      BasicFileAttributes found = Files.readAttributes(local.get(), BasicFileAttributes.class);
      return new Stamp(found.isRegularFile(), found.size(), found.lastModifiedTime().toMillis());
    }
    FileStatus found = fileSystem().getFileStatus(remotePath());
    return new Stamp(found.isFile(), found.getLen(), found.getModificationTime());
  }

  /** The names in this file's folder. */
  List<String> namesBeside() throws IOException {
    Optional<Path> local = file.localPath();
    if (local.isPresent()) {
      try (Stream<Path> paths = Files.list(local.get().toAbsolutePath().getParent())) {
        return paths.map(path -> path.getFileName().toString()).toList();
      }
    }
    return Arrays.stream(fileSystem().listStatus(remotePath().getParent()))
        .map(status -> status.getPath().getName())
        .toList();
  }

  SourceChannel open() throws IOException {
    long size = stamp().size();
    Optional<Path> local = file.localPath();
    if (local.isEmpty()) {
      FSDataInputStream in = fileSystem().open(remotePath());
      return new SourceChannel(in::readFully, in, size);
    }
    if (!Files.isReadable(local.get())) {
      throw new AccessDeniedException(file.location());
    }
    // A FileChannel would report a cancelled run as a fault of the file.
    RandomAccessFile in = new RandomAccessFile(local.get().toFile(), "r");
    return new SourceChannel(
        (offset, into) -> {
          in.seek(offset);
          in.readFully(into);
        },
        in,
        size);
  }

  /** Turns whatever goes wrong in the reading into a refusal that names this file. */
  <T> T explain(Reading<T> reading) {
    try {
      return reading.run();
    } catch (Refusal refusal) {
      throw refusal;
    } catch (BadSnapshot fault) {
      throw file.place().refusal(String.valueOf(fault.getMessage()), "");
    } catch (IOException fault) {
      throw file.unreadable(fault);
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError fault) {
      // The HDF5 and Parquet libraries trust the lengths and addresses that they find.
      Throwable cause = fault;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      String detail = cause.getMessage() == null ? "" : cause.getMessage();
      throw file.place()
          .refusal(
              "it is damaged, or uses a feature that pmfleet cannot read"
                  + detail.lines().findFirst().map(line -> " (" + line + ")").orElse(""),
              "");
    }
  }

  private org.apache.hadoop.fs.Path remotePath() {
    return new org.apache.hadoop.fs.Path(file.location());
  }

  private FileSystem fileSystem() throws IOException {
    try {
      return remotePath().getFileSystem(HadoopSettings.current());
    } catch (RuntimeException fault) {
      throw new IOException(fault.getMessage(), fault);
    }
  }
}
