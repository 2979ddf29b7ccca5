package io.pmfleet.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A file or folder, on this machine or behind a Hadoop URI. Its string is an absolute path or URI.
 */
public sealed interface Location extends Serializable permits LocalLocation, HadoopLocation {
  /** The place at a path or a URI, as the user typed it. */
  static Location of(String location) {
    UserFile file = new UserFile(location);
    Optional<Path> local = file.localPath();
    if (local.isPresent()) {
      return new LocalLocation(local.get().toAbsolutePath().normalize().toString());
    }
    try {
      return HadoopLocation.of(location);
    } catch (IllegalArgumentException e) {
      throw file.place().refusal("this is no URI: " + e.getMessage(), "Check it");
    }
  }

  /** What a file holds. */
  @FunctionalInterface
  interface Content {
    /** Writes it all. Closing the stream is allowed, and not needed. */
    void writeTo(OutputStream out) throws IOException;
  }

  /** What a file system tells of an entry. The date is in ms since 1970. */
  record Status(boolean isFolder, long length, long modified) {}

  /** The entry of that name, or relative path, in this folder. */
  Location child(String name);

  /** The folder that holds this. */
  Location parent();

  /** The last part of the path. */
  String name();

  /** The form that Hadoop's libraries take. */
  URI uri();

  /** Empty if nothing is here. */
  Optional<Status> status() throws IOException;

  /** The names in this folder; none if it is absent. */
  List<String> list() throws IOException;

  /** Reads this file. */
  InputStream open() throws IOException;

  /** Writes this file in place, making its folders, and waits until it is on the disk. */
  void create(Content content) throws IOException;

  /** Renames this file over the target, making its folders. */
  void moveTo(Location target) throws IOException;

  /** Removes this file or this whole folder, if it is there. */
  void delete() throws IOException;

  /** Whether anything is here. */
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
}
