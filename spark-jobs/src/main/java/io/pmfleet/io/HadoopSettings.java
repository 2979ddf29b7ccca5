package io.pmfleet.io;

import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;

/** The one Hadoop configuration through which this JVM reaches HDFS, S3 and the like. */
public final class HadoopSettings {
  private static final String SPARK_PREFIX = "spark.hadoop.";

  private static volatile Map<String, String> ofDriver = Map.of();

  private HadoopSettings() {}

  /** Hadoop's files on the class path, then the driver's settings, then {@code spark.hadoop.*}. */
  public static Configuration current() {
    Configuration conf = new Configuration();
    ofDriver.forEach(conf::set);
    for (String name : System.getProperties().stringPropertyNames()) {
      if (name.startsWith(SPARK_PREFIX)) {
        conf.set(name.substring(SPARK_PREFIX.length()), System.getProperty(name));
      }
    }
    return conf;
  }

  /** What the user has set, for executors to adopt. Their Hadoop may have other defaults. */
  public static Map<String, String> export() {
    Configuration conf = current();
    Map<String, String> settings = new HashMap<>();
    for (Map.Entry<String, String> entry : conf) {
      String[] sources = conf.getPropertySources(entry.getKey());
      if (sources == null || !sources[sources.length - 1].endsWith("-default.xml")) {
        settings.put(entry.getKey(), entry.getValue());
      }
    }
    return settings;
  }

  public static void adopt(Map<String, String> settings) {
    ofDriver = Map.copyOf(settings);
  }
}
