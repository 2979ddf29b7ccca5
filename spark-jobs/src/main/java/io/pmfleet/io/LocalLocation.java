package io.pmfleet.io;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * A place on a mounted file system. Hadoop's own local one starts a process for each new file,
 * leaves .crc files about, and does not sync a rename.
 */
public record LocalLocation(String absolute) implements Location {
  public Path path() {
    return Path.of(absolute);
  }

  @Override
  public Location child(String name) {
    return new LocalLocation(path().resolve(name).toString());
  }

  @Override
  public LocalLocation parent() {
    return new LocalLocation(Objects.requireNonNullElse(path().getParent(), path()).toString());
  }

  @Override
  public String name() {
    return path().toFile().getName();
  }

  @Override
  public URI uri() {
    return path().toUri();
  }

  @Override
  public Optional<Status> status() throws IOException {
    try {
      BasicFileAttributes file = Files.readAttributes(path(), BasicFileAttributes.class);
      return Optional.of(
          new Status(file.isDirectory(), file.size(), file.lastModifiedTime().toMillis()));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
  }

  @Override
  public List<String> list() throws IOException {
    try (Stream<Path> entries = Files.list(path())) {
      return entries.map(entry -> entry.toFile().getName()).toList();
    } catch (NoSuchFileException e) {
      return List.of();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  @Override
  public InputStream open() throws IOException {
    return Files.newInputStream(path());
  }

  @Override
  public void create(Content content) throws IOException {
    parent().makeFolder();
    try (FileOutputStream out = new FileOutputStream(absolute)) {
      content.writeTo(out);
      out.getFD().sync();
    }
  }

  @Override
  public void moveTo(Location target) throws IOException {
    LocalLocation local = (LocalLocation) target;
    local.parent().makeFolder();
    Files.move(path(), local.path(), StandardCopyOption.ATOMIC_MOVE);
    local.parent().syncFolder();
  }

  @Override
  public void delete() throws IOException {
    if (Files.isDirectory(path(), LinkOption.NOFOLLOW_LINKS)) {
      for (String name : list()) {
        child(name).delete();
      }
    }
    Files.deleteIfExists(path());
  }

  @Override
  public String toString() {
    return absolute;
  }

  public void makeFolder() throws IOException {
    if (!Files.isDirectory(path())) {
      parent().makeFolder();
      Files.createDirectories(path());
      parent().syncFolder();
    }
  }

  /** A new name survives a power cut only once its folder is on the disk. */
  private void syncFolder() {
    try (FileChannel folder = FileChannel.open(path())) {
      folder.force(true);
    } catch (IOException e) {
      LoggerFactory.getLogger(LocalLocation.class).debug("This file system syncs no folders", e);
    }
  }
}
