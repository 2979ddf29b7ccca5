package io.pmfleet.io;

import java.io.IOException;
import java.io.InputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Files on HDFS, S3 and the like. A class of its own, so that local files never load Hadoop. */
final class HadoopFiles {
  private HadoopFiles() {}

  static boolean exists(String uri) throws IOException {
    return call(uri, FileSystem::exists);
  }

  static long size(String uri) throws IOException {
    return call(uri, (files, path) -> files.getFileStatus(path).getLen());
  }

  static InputStream open(String uri) throws IOException {
    return call(uri, FileSystem::open);
  }

  private interface Operation<T> {
    T apply(FileSystem files, Path path) throws IOException;
  }

  private static <T> T call(String uri, Operation<T> operation) throws IOException {
    try {
      Path path = new Path(uri);
      return operation.apply(path.getFileSystem(HadoopSettings.current()), path);
    } catch (RuntimeException e) {
      // Hadoop reports a bad URI, an unknown host and a missing connector unchecked.
      throw new IOException(e.getMessage(), e);
    }
  }
}
