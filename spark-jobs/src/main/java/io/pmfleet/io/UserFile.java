package io.pmfleet.io;

import io.pmfleet.diagnostics.Place;
import io.pmfleet.diagnostics.Refusal;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A file that the user named. Hadoop is started only for one that is not local.
 *
 * @param location a path, or a Hadoop URI such as {@code hdfs://host/grid.yaml}
 */
public record UserFile(String location) implements Serializable {
  private static final Pattern URI = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:/");
  private static final Pattern LOCAL_URI = Pattern.compile("^file:(//(localhost)?)?(?=/)");

  /** The path, if the file is on this machine. */
  public Optional<Path> localPath() {
    String path = LOCAL_URI.matcher(location).replaceFirst("");
    if (URI.matcher(path).lookingAt()) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          path.startsWith("~/")
              ? Path.of(System.getProperty("user.home"), path.substring(2))
              : Path.of(path));
    } catch (InvalidPathException e) {
      throw place().refusal("this is no file name: " + e.getReason(), "Check the path");
    }
  }

  /** The last part of the location. */
  public String name() {
    return location.substring(location.lastIndexOf('/') + 1);
  }

  /** Another file, whose relative path starts from this one's folder. */
  public UserFile sibling(String other) {
    boolean absolute =
        other.startsWith("/") || other.startsWith("~/") || URI.matcher(other).lookingAt();
    return new UserFile(
        absolute ? other : location.substring(0, location.lastIndexOf('/') + 1) + other);
  }

  /** The same file, named so that it is found from any working directory. */
  public UserFile absolute() {
    return localPath().map(path -> new UserFile(path.toAbsolutePath().toString())).orElse(this);
  }

  /** Whether a file or folder is there. */
  public boolean exists() throws IOException {
    Optional<Path> local = localPath();
    return local.isPresent() ? Files.exists(local.get()) : HadoopFiles.exists(location);
  }

  /** The length in bytes. */
  public long size() throws IOException {
    Optional<Path> local = localPath();
    return local.isPresent() ? Files.size(local.get()) : HadoopFiles.size(location);
  }

  /** The bytes, unbuffered. Skipping is cheap. */
  public InputStream open() throws IOException {
    Optional<Path> local = localPath();
    return local.isPresent() ? Files.newInputStream(local.get()) : HadoopFiles.open(location);
  }

  /** The whole file, as the place of a fault. */
  public Place place() {
    return Place.of(location);
  }

  /** One line of the file, counted from 1. */
  public Place line(int line) {
    return new Place(location, line);
  }

  /** Puts a failure to read this file into words. */
  public Refusal unreadable(IOException cause) {
    if (cause instanceof NoSuchFileException || cause instanceof FileNotFoundException) {
      return place().refusal("there is no such file", "Check the path");
    }
    String reason =
        cause instanceof AccessDeniedException
            ? "permission denied"
            : String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
    return place().refusal("cannot be read: " + reason, "Name a file that you can read");
  }

  @Override
  public String toString() {
    return location;
  }
}
