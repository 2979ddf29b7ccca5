package io.pmfleet.kernel.stepping;

import io.pmfleet.kernel.config.RunSpec;
import io.pmfleet.kernel.config.Start;
import java.lang.reflect.RecordComponent;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** The hash by which a checkpoint knows its run. It must stay the same from release to release. */
final class Fingerprint {
  private Fingerprint() {}

  static long of(RunSpec spec) {
    Start start = spec.start();
    // A snapshot has no text of its own that is the same in every process.
    Object origin = start instanceof Start.Lpt ? start : start.count() + " at " + start.redshift();
    CRC32C checksum = new CRC32C();
    for (Object part :
        List.of(
            origin,
            spec.cosmology(),
            spec.gravity(),
            spec.box(),
            spec.forces(),
            spec.integrator(),
            spec.outputs())) {
      checksum.update(text(part).getBytes(StandardCharsets.UTF_8));
    }
    return checksum.getValue();
  }

  /**
   * A record's usual text, less the last components if a shorter constructor fills in just these
   * values. So a record that gains a component, and keeps its old constructor, keeps its text.
   */
  static String text(@Nullable Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(Fingerprint::text).toList().toString();
    }
    if (!(value instanceof Record)) {
      return String.valueOf(value);
    }
    RecordComponent[] components = value.getClass().getRecordComponents();
    Object[] values = new Object[components.length];
    StringJoiner text = new StringJoiner(", ", value.getClass().getSimpleName() + "[", "]");
    for (int i = 0; i < values.length && !isMadeOf(value, Arrays.copyOf(values, i)); i++) {
      try {
        values[i] = components[i].getAccessor().invoke(value);
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException("a record of a run's settings must be public", e);
      }
      text.add(components[i].getName() + "=" + text(values[i]));
    }
    return text.toString();
  }

  private static boolean isMadeOf(Object whole, Object[] first) {
    Class<?>[] types =
        Arrays.stream(whole.getClass().getRecordComponents(), 0, first.length)
            .map(RecordComponent::getType)
            .toArray(Class<?>[]::new);
    try {
      return whole.getClass().getConstructor(types).newInstance(first).equals(whole);
    } catch (ReflectiveOperationException noSuchConstructorOrItRefuses) {
      return false;
    }
  }
}
