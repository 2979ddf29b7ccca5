package io.pmfleet.pysco;

import io.pmfleet.formats.text.Numbers;
import io.pmfleet.keys.Keys;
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

  /** Takes the spellings of a parameter file. */
  public PyscoSpelling(Map<String, String> texts) {
    this.texts = new HashMap<>(texts);
  }

  /** The parameters of a run, spelled as in the file wherever that has the same value. */
  public PyscoSpelling of(Run run) {
    String gravity = run.require(Keys.GRAVITY);
    PyscoSpelling own = new PyscoSpelling(Map.of());
    own.texts.put("theory", gravity.equals("mu") ? "parametrized" : gravity);
    own.texts.put("linear_newton_solver", run.text(Keys.SOLVER));
    own.putNumber("ncoarse", Math.log(run.require(Keys.MESH)) / Math.log(2));
    own.putNumber("boxlen", run.require(Keys.BOX));
    own.texts.put("parametrized_mu0", run.text(Keys.MU0));
    if (gravity.equals("fr")) {
      own.putNumber("fr_logfr0", -Math.log10(run.require(Keys.FR0)));
      own.texts.put("fr_n", run.text(Keys.FR_N));
    } else if (gravity.equals("mond")) {
      own.putNumber("mond_g0", run.require(Keys.MOND_G0) * 1e10);
      own.putNumber("mond_scale_factor_exponent", run.require(Keys.MOND_EXPONENT) - 1);
      own.texts.put("mond_function", run.text(Keys.MOND_FAMILY));
      own.texts.put("mond_alpha", run.text(Keys.MOND_ALPHA));
    }
    own.texts.replaceAll((name, text) -> meanTheSame(text, text(name)) ? text(name) : text);
    return own;
  }

  /** The middle of each file's name, such as {@code fr5_n1_multigrid_ncoarse7}. */
  public String stem() {
    String theory = text("theory").toLowerCase(Locale.ROOT);
    String family = text("mond_function").toLowerCase(Locale.ROOT);
    String model =
        switch (theory) {
          case "fr" -> number("fr_logfr0") + "_n" + number("fr_n");
          case "parametrized" -> "_mu0_" + number("parametrized_mu0");
          case "mond" ->
              "_g0_%s_exponent_%s_%s%s"
                  .formatted(
                      number("mond_g0"),
                      number("mond_scale_factor_exponent"),
                      family,
                      family.equals("simple") ? "" : "_" + number("mond_alpha"));
          default -> "";
        };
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

  private void putNumber(String name, double value) {
    texts.put(name, Numbers.rounded(value, DIGITS));
  }

  private static boolean meanTheSame(String ours, String theirs) {
    double value = Numbers.parse(ours).orElse(Double.NaN);
    return ours.equalsIgnoreCase(theirs)
        || Math.abs(value - Numbers.parse(theirs).orElse(Double.NaN))
            <= Math.pow(10, 1 - DIGITS) * Math.abs(value);
  }
}
