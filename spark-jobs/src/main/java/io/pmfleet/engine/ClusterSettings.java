package io.pmfleet.engine;

import io.pmfleet.diagnostics.Place;
import io.pmfleet.diagnostics.Refusal;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import org.apache.commons.io.IOUtils;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** What executors need, and what spark-submit would do for a driver that the launcher started. */
final class ClusterSettings {
  private static final String EXECUTOR_OPTIONS = "spark.executor.extraJavaOptions";

  private ClusterSettings() {}

  /** Takes the site's spark-defaults.conf, which holds its secret, below the user's settings. */
  static void loadSiteDefaults() {
    Optional<Path> file =
        folder("SPARK_CONF_DIR")
            .or(() -> folder("SPARK_HOME").map(home -> home.resolve("conf")))
            .map(conf -> conf.resolve("spark-defaults.conf"))
            .filter(Files::exists);
    if (file.isEmpty()) {
      return;
    }
    Properties site = new Properties();
    try (Reader in = Files.newBufferedReader(file.get())) {
      site.load(in);
    } catch (IOException | IllegalArgumentException e) {
      throw Place.of(file.get().toString())
          .refusal("cannot be read as Spark's settings", "Mend it, or set SPARK_CONF_DIR");
    }
    for (String key : site.stringPropertyNames()) {
      // The launcher's driver always runs here, whatever the site's spark-submit would do.
      if (key.startsWith("spark.") && !key.equals("spark.submit.deployMode")) {
        System.getProperties().putIfAbsent(key, site.getProperty(key).strip());
      }
    }
  }

  /** A standalone Spark starts a cluster-mode driver without the options that Spark needs. */
  static void requireModuleAccess() {
    if (!Object.class.getModule().isExported("sun.nio.ch", SparkConf.class.getModule())) {
      throw new Refusal(
          "Spark started this driver without the options that it needs on Java 17",
          "Pass spark-submit --driver-java-options '"
              + String.join(" ", options("spark.options"))
              + "'");
    }
  }

  /** Gives executors the kernel's options and our classes. */
  static void applyTo(SparkConf conf) {
    String given = conf.get(EXECUTOR_OPTIONS, "");
    // A JVM does not start with two collectors.
    boolean ownCollector = given.matches("(?s).*-XX:\\+Use\\w+GC\\b.*");
    StringBuilder options = new StringBuilder();
    for (String option : options("kernel.options")) {
      if (!(ownCollector && option.endsWith("GC"))) {
        options.append(option).append(' ');
      }
    }
    conf.set(EXECUTOR_OPTIONS, options + given);
    if (!Engine.isSubmitted()) {
      for (String jar : JavaSparkContext.jarOfClass(ClusterSettings.class)) {
        String others = conf.get("spark.jars", "");
        conf.set("spark.jars", "file:" + jar + (others.isEmpty() ? "" : "," + others));
      }
    }
  }

  /** The lines of one of the launcher's option files. */
  private static List<String> options(String resource) {
    try {
      String text =
          IOUtils.toString(ClusterSettings.class.getResource(resource), StandardCharsets.UTF_8);
      return text.lines().filter(line -> line.startsWith("-")).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Optional<Path> folder(String variable) {
    return Optional.ofNullable(System.getenv(variable)).filter(v -> !v.isEmpty()).map(Path::of);
  }
}
