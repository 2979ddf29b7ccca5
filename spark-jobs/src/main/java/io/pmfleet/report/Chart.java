package io.pmfleet.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One figure in SVG, drawn layer by layer. It needs no font or display on the machine. */
final class Chart {
  private static final int WIDTH = 400;
  private static final int HEIGHT = 310;
  private static final int LEFT = 66;
  private static final int RIGHT = WIDTH - 14;
  private static final int TOP = 8;
  private static final int BOTTOM = HEIGHT - 46;
  private static final int HISTOGRAM_BINS = 25;

  /** Okabe and Ito's colours, which colour-blind readers tell apart, then some of Paul Tol's. */
  private static final List<String> COLOURS =
      List.of(
          "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#332288", "#882255",
          "#999933", "#44aa99", "#aa4499", "#555555");

  private final ChartAxis x;
  private final ChartAxis y;
  private final List<Html> layers = new ArrayList<>();

  Chart(ChartAxis x, ChartAxis y) {
    this.x = x;
    this.y = y;
  }

  static String colour(int series) {
    return COLOURS.get(series % COLOURS.size());
  }

  static int colours() {
    return COLOURS.size();
  }

  /** The colour a share of the way along a ramp of evenly spaced stops, given as 0xRRGGBB. */
  static String shade(double share, int... stops) {
    double position = Math.max(0, Math.min(1, share)) * (stops.length - 1);
    int from = Math.min((int) position, stops.length - 2);
    int rgb = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int start = stops[from] >> shift & 0xff;
      int end = stops[from + 1] >> shift & 0xff;
      rgb |= (int) Math.round(start + (position - from) * (end - start)) << shift;
    }
    return String.format(Locale.ROOT, "#%06x", rgb);
  }

  /** Explains a ramp of colours by the values at its ends. */
  static Html scale(String low, String high, int... stops) {
    String colours =
        IntStream.of(stops).mapToObj(stop -> shade(0, stop, stop)).collect(Collectors.joining(","));
    return Html.of(
        "<p class=\"note\">%s<i class=\"scale\" style=\"background:linear-gradient(90deg,%s)\"></i>%s</p>",
        low, colours, high);
  }

  /** How the values are spread; nothing if the axis can show none. */
  static Html histogram(String caption, String title, String counted, double[] values) {
    ChartAxis axis = ChartAxis.suiting(title, values);
    int[] counts = new int[HISTOGRAM_BINS];
    DoubleStream.of(values)
        .map(axis::position)
        .filter(Double::isFinite)
        .forEach(position -> counts[(int) (position * HISTOGRAM_BINS)]++);
    int most = IntStream.of(counts).max().orElseThrow();
    if (most == 0) {
      return Html.NOTHING;
    }
    Chart chart = new Chart(axis, new ChartAxis(counted, false, 0, Math.max(4.5, 1.08 * most)));
    for (int bin = 0; bin < HISTOGRAM_BINS; bin++) {
      double from = axis.valueAt((double) bin / HISTOGRAM_BINS);
      double to = axis.valueAt((bin + 1.0) / HISTOGRAM_BINS);
      if (counts[bin] > 0) {
        chart.box("column", colour(0), from, to, 0, counts[bin]);
      }
    }
    return chart.figure(caption);
  }

  /** Names the series, in the order of their colours. */
  static Html legend(List<String> names) {
    List<Html> entries = new ArrayList<>();
    for (String name : names) {
      entries.add(
          Html.of("<li><i style=\"background:%s\"></i>%s</li>", colour(entries.size()), name));
    }
    return Html.of("<ul class=\"legend\">%s</ul>", Html.join(entries));
  }

  /** A curve, which shows its name under the pointer. {@code style} is a class of the page. */
  Chart line(String style, String colour, String name, double[] xs, double[] ys) {
    String template = "<path class=\"%s\" stroke=\"%s\" d=\"%s\"><title>%s</title></path>";
    return add(template, style, colour, path(xs, ys, "L"), name);
  }

  Chart dots(String colour, String name, double[] xs, double[] ys) {
    // A segment of no length is drawn as its round cap.
    String template = "<path class=\"dots\" stroke=\"%s\" d=\"%sh0\"><title>%s</title></path>";
    return add(template, colour, path(xs, ys, "h0M"), name);
  }

  /** Shades the values within their errors. */
  Chart band(String colour, double[] xs, double[] ys, double[] errors) {
    int n = xs.length;
    double[] outlineX = new double[2 * n];
    double[] outlineY = new double[2 * n];
    for (int i = 0; i < n; i++) {
      outlineX[i] = xs[i];
      outlineX[2 * n - 1 - i] = xs[i];
      outlineY[i] = ys[i] + errors[i];
      // A logarithmic axis has no place for zero, so the band leaves it through the bottom.
      outlineY[2 * n - 1 - i] =
          Math.max(ys[i] - errors[i], y.log() ? y.low() / 100 : Double.NEGATIVE_INFINITY);
    }
    return add(
        "<path class=\"band\" fill=\"%s\" d=\"%s\"/>", colour, path(outlineX, outlineY, "L"));
  }

  Chart box(String style, String colour, double x0, double x1, double y0, double y1) {
    String outline = path(new double[] {x0, x1, x1, x0}, new double[] {y0, y0, y1, y1}, "L");
    return add("<path class=\"%s\" fill=\"%s\" d=\"%sZ\"/>", style, colour, outline);
  }

  private Chart add(String template, Object... parts) {
    layers.add(Html.of(template, parts));
    return this;
  }

  /** A horizontal line to guide the eye. */
  Chart level(double value) {
    return line("guide", "#333", "", new double[] {x.low(), x.high()}, new double[] {value, value});
  }

  Html figure(String caption) {
    List<Html> frame = new ArrayList<>();
    for (ChartAxis.Tick tick : x.ticks(7)) {
      String at = pixel(LEFT + across(tick.value()));
      frame.add(tick(tick, "M" + at + " " + BOTTOM, "v-", BOTTOM - TOP));
      // A long label at the axis's end moves inward, to stay whole.
      double centre = Math.min(LEFT + across(tick.value()), WIDTH - width(tick.label()) / 2);
      frame.add(label("x", pixel(centre), Integer.toString(BOTTOM + 16), tick.label(), WIDTH));
    }
    for (ChartAxis.Tick tick : y.ticks(7)) {
      String at = pixel(TOP + down(tick.value()));
      frame.add(tick(tick, "M" + LEFT + " " + at, "h", RIGHT - LEFT));
      frame.add(label("y", Integer.toString(LEFT - 6), at, tick.label(), LEFT - 6));
    }
    Html area =
        Html.of(
            "x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\"", LEFT, TOP, RIGHT - LEFT, BOTTOM - TOP);
    return Html.of(
        """
        <figure><figcaption>%s</figcaption>
        <svg viewBox="0 0 %s %s" role="img" aria-label="%s">%s
        <svg %s>%s</svg><rect class="frame" %s/>
        <text class="title" x="%s" y="%s">%s</text>
        <text class="title" transform="translate(13 %s) rotate(-90)">%s</text>
        </svg></figure>""",
        caption,
        WIDTH,
        HEIGHT,
        caption,
        Html.join(frame),
        area,
        Html.join(layers),
        area,
        (LEFT + RIGHT) / 2,
        HEIGHT - 8,
        x.title(),
        (TOP + BOTTOM) / 2,
        y.title());
  }

  private static Html tick(ChartAxis.Tick tick, String start, String direction, int gridLength) {
    return tick.label().isEmpty()
        ? Html.of("<path class=\"tick\" d=\"%s3\"/>", start + direction)
        : Html.of(
            "<path class=\"grid\" d=\"%s\"/><path class=\"tick\" d=\"%s6\"/>",
            start + direction + gridLength, start + direction);
  }

  /** A tick's label, squeezed if it is wider than its room. */
  private static Html label(String side, String atX, String atY, String text, int room) {
    Html squeeze =
        width(text) > room
            ? Html.of(" textLength=\"%s\" lengthAdjust=\"spacingAndGlyphs\"", room)
            : Html.NOTHING;
    return text.isEmpty()
        ? Html.NOTHING
        : Html.of(
            "<text class=\"%s\" x=\"%s\" y=\"%s\"%s>%s</text>", side, atX, atY, squeeze, text);
  }

  /** About the most pixels that a number takes, in the widest of the common fonts. */
  private static double width(String number) {
    return number
        .chars()
        .mapToDouble(
            c -> c == '×' || c == '−' ? 10.1 : c >= '0' && c <= '9' ? 7.7 : c == '⁻' ? 6.4 : 4.9)
        .sum();
  }

  /** Joins the points that the axes can show by an SVG path command. */
  private String path(double[] xs, double[] ys, String command) {
    var path = new StringBuilder();
    for (int i = 0; i < xs.length; i++) {
      if (Double.isFinite(across(xs[i]) + down(ys[i]))) {
        path.append(path.length() == 0 ? "M" : command);
        path.append(pixel(across(xs[i]))).append(' ').append(pixel(down(ys[i])));
      }
    }
    return path.length() == 0 ? "M-9 -9" : path.toString();
  }

  private double across(double value) {
    return x.position(value) * (RIGHT - LEFT);
  }

  private double down(double value) {
    return (1 - y.position(value)) * (BOTTOM - TOP);
  }

  private static String pixel(double value) {
    return Double.toString(Math.round(10 * Math.max(-1e5, Math.min(1e5, value))) / 10.0);
  }
}
