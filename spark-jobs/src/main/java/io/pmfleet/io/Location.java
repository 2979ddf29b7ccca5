package io.pmfleet.io;

import io.pmfleet.diagnostics.Place;
import io.pmfleet.diagnostics.Refusal;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Optional;

/**
 * A file or folder, on this machine or behind a Hadoop URI such as {@code hdfs://host/grid.yaml}.
 * Its string names it in messages. Hadoop is loaded only for one that is not local.
 */
public sealed interface Location extends Serializable permits LocalLocation, HadoopLocation {
  /** The place at a path or a URI, which keeps the name that the user typed. */
  static Location asTyped(String text) {
    return LocalLocation.isLocal(text) ? new LocalLocation(text) : new HadoopLocation(text);
  }

  /** The same under its absolute and normal name, which is equal for all its spellings. */
  static Location of(String text) {
    return asTyped(text) instanceof LocalLocation local
        ? new LocalLocation(local.path().toAbsolutePath().normalize().toString())
        : HadoopLocation.of(text);
  }

  @FunctionalInterface
  interface Content {
    /** Writes it all. Closing the stream is allowed, and not needed. */
    void writeTo(OutputStream out) throws IOException;
  }

  /** What a file system tells of an entry. The date is in ms since 1970. */
  record Status(boolean isFolder, boolean isFile, long length, long modified)
      implements Serializable {}

  /** The entry of that name, or relative path, in this folder. */
  Location child(String name);

  Location parent();

  /** The form that Hadoop's libraries take. */
  URI uri();

  /** Empty if nothing is here. */
  Optional<Status> status() throws IOException;

  /** The names in this folder; none if it is absent. */
  List<String> list() throws IOException;

  /** Reads this file or pipe from its start, unbuffered. */
  InputStream open() throws IOException;

  /** Reads this file at any offset. */
  ReadChannel openChannel() throws IOException;

  /** Writes this file in place, making its folders, and waits until it is on the disk. */
  void create(Content content) throws IOException;

  /** Renames this file over the target, making its folders. */
  void moveTo(Location target) throws IOException;

  /** Removes this file or this whole folder, if it is there. */
  void delete() throws IOException;

  /** The last part of the path. */
  default String name() {
    return toString().substring(toString().lastIndexOf('/') + 1);
  }

  /** Another file, whose relative path starts from this one's folder. */
  default Location sibling(String other) {
    String folder = toString().substring(0, toString().lastIndexOf('/') + 1);
    return asTyped(LocalLocation.isRelative(other) ? folder + other : other);
  }

  /** The same file, named so that it is found from any working directory. */
  default Location absolute() {
    return this;
  }

  default Status requiredStatus() throws IOException {
    return status().orElseThrow(() -> new NoSuchFileException(toString()));
  }

  /** Whether a file is here, and not a folder or a pipe. */
  default boolean isFile() throws IOException {
    return status().filter(Status::isFile).isPresent();
  }

  default boolean exists() throws IOException {
    return status().isPresent();
  }

  /** Writes this file so that it appears whole or not at all. */
  default void write(Content content) throws IOException {
    writeVia(parent(), content);
  }

  /** As {@link #write}, with the unfinished file in another folder of the same file system. */
  default void writeVia(Location scratch, Content content) throws IOException {
    WholeFile.write(this, scratch, content);
  }

  default Place place() {
    return Place.of(toString());
  }

  /** One line of the file, counted from 1. */
  default Place line(int line) {
    return new Place(toString(), line);
  }

  default Refusal refusal(String problem, String remedy) {
    return place().refusal(problem, remedy);
  }

  /** Puts a failure to read this file into words. */
  default Refusal unreadable(IOException cause) {
    if (cause instanceof NoSuchFileException || cause instanceof FileNotFoundException) {
      return refusal("there is no such file", "Check the path");
    }
    String reason =
        cause instanceof AccessDeniedException
            ? "permission denied"
            : String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
    String problem = "cannot be read: " + reason.replace(HadoopLocation.CONNECTOR_ADVICE, "");
    return refusal(problem, "Name a file that you can read");
  }
}
