package io.pmfleet.pysco;

import io.pmfleet.formats.text.Numbers;
import io.pmfleet.keys.Keys;
import io.pmfleet.keys.Theories;
import io.pmfleet.keys.TheoryKeys;
import io.pmfleet.run.Run;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/**
 * Parameters as PySCo prints them into the names and headers of its files. That follows the user's
 * parameter file: {@code 5} and {@code 5.0}, or {@code fft} and {@code FFT}, give other names.
 */
public final class PyscoSpelling {
  private static final int DIGITS = 12;

  /** By PySCo's names, in lower case. */
  private final Map<String, String> texts;

  public PyscoSpelling(Map<String, String> texts) {
    this.texts = new HashMap<>(texts);
  }

  /** The parameters of a run, spelled as in the file wherever that has the same value. */
  public PyscoSpelling of(Run run) {
    TheoryKeys theory = Theories.of(run.keys());
    PyscoSpelling own = new PyscoSpelling(Map.of());
    own.texts.put("theory", theory.pyscoName());
    own.texts.put("linear_newton_solver", run.text(Keys.SOLVER));
    own.put("ncoarse", Math.log(run.require(Keys.MESH)) / Math.log(2));
    own.put("boxlen", run.require(Keys.BOX));
    theory.toPysco(run.keys()).forEach(own::put);
    own.texts.replaceAll((name, text) -> meanTheSame(text, text(name)) ? text(name) : text);
    return own;
  }

  /** The middle of each file's name, such as {@code fr5_n1_multigrid_ncoarse7}. */
  public String stem() {
    String theory = text("theory").toLowerCase(Locale.ROOT);
    String model =
        Theories.ALL.stream()
            .filter(each -> each.pyscoName().equals(theory))
            .map(each -> each.pyscoStem(this::number))
            .findFirst()
            .orElse("");
    return theory + model + "_" + text("linear_newton_solver") + "_ncoarse" + number("ncoarse");
  }

  /** The box's side, in Mpc/h. */
  public String box() {
    return number("boxlen");
  }

  /** A number as Python prints a float: 1.0, 0.001, 1e-05. */
  public static String asPythonFloat(double value) {
    BigDecimal digits = BigDecimal.valueOf(value).stripTrailingZeros();
    if (value != 0 && Math.abs(value) < 1e-4) {
      return String.format(Locale.ROOT, "%." + (digits.precision() - 1) + "e", value);
    }
    return digits.toPlainString() + (digits.scale() > 0 ? "" : ".0");
  }

  String text(String name) {
    return texts.getOrDefault(name, "");
  }

  private String number(String name) {
    String text = text(name);
    double value = Numbers.parse(text).orElse(Double.NaN);
    return text.matches("-?\\d+") || Double.isNaN(value) ? text : asPythonFloat(value);
  }

  private void put(String name, Object value) {
    texts.put(name, value instanceof Double x ? Numbers.rounded(x, DIGITS) : value.toString());
  }

  private static boolean meanTheSame(String ours, String theirs) {
    double value = Numbers.parse(ours).orElse(Double.NaN);
    return ours.equalsIgnoreCase(theirs)
        || Math.abs(value - Numbers.parse(theirs).orElse(Double.NaN))
            <= Math.pow(10, 1 - DIGITS) * Math.abs(value);
  }
}
