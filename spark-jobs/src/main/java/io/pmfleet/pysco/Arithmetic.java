package io.pmfleet.pysco;

import io.pmfleet.formats.text.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers with + - * / // ** and brackets, in Python's precedence. Nothing else is understood. */
final class Arithmetic {
  private static final Pattern NUMBER = Pattern.compile("[\\d._]+(?:[eEdD][+-]?\\d+)?");
  private static final MathContext DIGITS = MathContext.DECIMAL128;
  private static final int LONGEST = 200;
  private static final int LARGEST_POWER = 64;

  private final String text;
  private int at;

  private Arithmetic(String text) {
    this.text = text;
  }

  /** The value of an expression such as {@code 128**3}, if the text is one. */
  static Optional<BigDecimal> parse(String text) {
    if (text.length() > LONGEST) {
      return Optional.empty();
    }
    try {
      Arithmetic parser = new Arithmetic(text.strip().replace('\u2212', '-'));
      BigDecimal value = parser.sum();
      return parser.at == parser.text.length() ? Optional.of(value) : Optional.empty();
    } catch (ArithmeticException notAnExpression) {
      return Optional.empty();
    }
  }

  private BigDecimal sum() {
    BigDecimal value = product();
    while (true) {
      if (take("+")) {
        value = value.add(product(), DIGITS);
      } else if (take("-")) {
        value = value.subtract(product(), DIGITS);
      } else {
        return value;
      }
    }
  }

  private BigDecimal product() {
    BigDecimal value = signed();
    while (true) {
      if (take("*")) {
        value = value.multiply(signed(), DIGITS);
      } else if (take("//")) {
        value = new BigDecimal(finite(Math.floor(value.divide(signed(), DIGITS).doubleValue())));
      } else if (take("/")) {
        value = value.divide(signed(), DIGITS);
      } else {
        return value;
      }
    }
  }

  private BigDecimal signed() {
    if (take("-")) {
      return signed().negate();
    }
    return take("+") ? signed() : power();
  }

  private BigDecimal power() {
    BigDecimal base = atom();
    if (!take("**")) {
      return base;
    }
    BigDecimal exponent = signed();
    if (Math.abs(exponent.doubleValue()) > LARGEST_POWER || Math.abs(base.scale()) > 999) {
      throw new ArithmeticException("too large");
    }
    return exponent.stripTrailingZeros().scale() <= 0
        ? base.pow(exponent.intValueExact(), DIGITS)
        : BigDecimal.valueOf(finite(StrictMath.pow(base.doubleValue(), exponent.doubleValue())));
  }

  private static double finite(double value) {
    if (!Double.isFinite(value)) {
      throw new ArithmeticException("no finite number");
    }
    return value;
  }

  private BigDecimal atom() {
    if (take("(")) {
      BigDecimal value = sum();
      if (!take(")")) {
        throw new ArithmeticException("the bracket does not close");
      }
      return value;
    }
    Matcher number = NUMBER.matcher(text).region(at, text.length());
    if (!number.lookingAt()) {
      throw new ArithmeticException("no number");
    }
    at = number.end();
    return Numbers.parseExactly(number.group().replace("_", ""))
        .orElseThrow(ArithmeticException::new);
  }

  private boolean take(String token) {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    boolean found = text.startsWith(token, at);
    at += found ? token.length() : 0;
    return found;
  }
}
