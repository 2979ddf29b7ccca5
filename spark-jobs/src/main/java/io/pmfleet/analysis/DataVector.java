package io.pmfleet.analysis;

import static io.pmfleet.tables.Column.integer;
import static io.pmfleet.tables.Column.real;
import static io.pmfleet.tables.Column.text;

import io.pmfleet.analysis.Curve.Field;
import io.pmfleet.diagnostics.Refusal;
import io.pmfleet.formats.text.Numbers;
import io.pmfleet.kernel.result.RunResult;
import io.pmfleet.kernel.result.Spectrum;
import io.pmfleet.keys.Keys;
import io.pmfleet.keys.RunKeys;
import io.pmfleet.tables.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The numbers that an analysis takes from each run, ordered by z, then ℓ, then k.
 *
 * @param redshifts none means all of the runs' outputs
 * @param multipoles in redshift space; none means the real-space spectrum
 * @param sight the line of sight of the multipoles
 * @param kMin the least k of a measured bin, in h/Mpc
 * @param kMax the largest k of a measured bin, in h/Mpc
 * @param rebin how many measured bins make one point
 * @param boost whether to take the ratio to the Newtonian twin in place of the spectrum
 */
public record DataVector(
    List<Double> redshifts,
    List<Integer> multipoles,
    Sight sight,
    double kMin,
    double kMax,
    int rebin,
    boolean boost) {

  /** Meshes of different sizes sum a bin's k in different orders. */
  private static final double K_ROUNDING = 1e-9;

  /** An axis of the box, or the mean over the three. */
  public enum Sight {
    X,
    Y,
    Z,
    MEAN;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** One entry of the vector; k in h/Mpc. */
  public record Point(double z, int ell, double k) {
    static <R> List<Column<R>> columns(String suffix, Function<R, Point> point) {
      return List.of(
          real("z" + suffix, "", row -> point.apply(row).z()),
          integer("ell" + suffix, "", row -> point.apply(row).ell()),
          real("k" + suffix, "h/Mpc", row -> point.apply(row).k()));
    }
  }

  /** Sorts the lists, and refuses what no campaign could give. */
  public DataVector {
    // Adding zero turns −0 into 0.
    redshifts = redshifts.stream().map(z -> z + 0.0).distinct().sorted().toList();
    multipoles = multipoles.stream().distinct().sorted().toList();
    if (!List.of(0, 2, 4).containsAll(multipoles)) {
      throw new Refusal("--ell " + list(multipoles) + " is not measured", "Give 0, 2 or 4");
    }
    if (!(kMin <= kMax)) {
      throw new Refusal("--k-min " + kMin + " is above --k-max " + kMax, "Give k in h/Mpc");
    }
    if (rebin < 1) {
      throw new Refusal(
          "--rebin " + rebin + " is out of range", "Give how many bins to merge, 1 or more");
    }
  }

  /** The same at other redshifts. */
  public DataVector at(List<Double> others) {
    return new DataVector(others, multipoles, sight, kMin, kMax, rebin, boost);
  }

  /** The same in redshift space: all multipoles, averaged over the three axes. */
  public DataVector inRedshiftSpace() {
    return new DataVector(redshifts, List.of(0, 2, 4), Sight.MEAN, kMin, kMax, rebin, boost);
  }

  /** The vector's redshifts at which runs of this node measure it, latest first. */
  public List<Double> redshiftsOf(RunKeys node) {
    return node.require(Keys.Z_OUT).stream()
        .filter(z -> redshifts.isEmpty() || redshifts.contains(z))
        .filter(z -> multipoles.isEmpty() || node.is(Keys.MULTIPOLES, true))
        .sorted()
        .toList();
  }

  /** The same, in wider bins. */
  public DataVector rebinned(int width) {
    return new DataVector(redshifts, multipoles, sight, kMin, kMax, width, boost);
  }

  /** The same, with its redshifts named. Refuses what runs of these nodes did not measure. */
  public DataVector offeredBy(Collection<RunKeys> nodes) {
    List<Double> outputs =
        nodes.stream()
            .flatMap(node -> node.require(Keys.Z_OUT).stream())
            .distinct()
            .sorted()
            .toList();
    for (double z : redshifts) {
      if (!outputs.contains(z)) {
        throw new Refusal(
            "--z " + Numbers.format(z) + " is not an output of these runs",
            "Give one of " + list(outputs));
      }
    }
    if (!multipoles.isEmpty() && nodes.stream().noneMatch(node -> node.is(Keys.MULTIPOLES, true))) {
      throw new Refusal(
          "these runs measured no multipoles",
          "Leave --ell out, or run them with multipoles = true");
    }
    return redshifts.isEmpty() ? at(outputs) : this;
  }

  /** The same, ending at the first and last of this curve's bins. Refuses an empty k range. */
  DataVector cutTo(Curve measured) {
    double[] all = measured.get(Field.K);
    double[] k = measured.within(kMin, kMax).get(Field.K);
    if (k.length == 0) {
      throw new Refusal(
          "no bin lies between --k-min and --k-max",
          "Give a range that meets k = %s to %s h/Mpc"
              .formatted(Words.rounded(all[0]), Words.rounded(all[all.length - 1])));
    }
    double low = k[0] * (1 - K_ROUNDING);
    double high = k[k.length - 1] * (1 + K_ROUNDING);
    return new DataVector(redshifts, multipoles, sight, low, high, rebin, boost);
  }

  /** Whether the run has finished, and its twin too if the vector needs it. */
  boolean isIn(RunRecord run) {
    return boost ? run.hasBoost() : run.done();
  }

  /** The curves of a result that the vector needs, by z, ℓ and line of sight. */
  List<Curve> pick(RunResult own, @Nullable RunResult twin) {
    List<Curve> curves = new ArrayList<>();
    List<Spectrum> twins = twin == null ? List.of() : wanted(twin);
    for (Spectrum spectrum : wanted(own)) {
      List<Spectrum.Bin> bins = spectrum.bins();
      Curve curve = Curve.blank(spectrum.z(), los(spectrum), spectrum.ell(), bins.size());
      Arrays.setAll(curve.get(Field.K), i -> bins.get(i).k());
      Arrays.setAll(curve.get(Field.MODES), i -> bins.get(i).modes());
      Arrays.setAll(curve.get(Field.PK), i -> bins.get(i).pk());
      Arrays.setAll(
          curve.get(Field.LINEAR),
          i -> Objects.requireNonNullElse(bins.get(i).pkLinear(), Double.NaN));
      if (twin != null) {
        List<Spectrum.Bin> others = twins.get(curves.size()).bins();
        Arrays.setAll(curve.get(Field.TWIN), i -> others.get(i).pk());
      }
      curves.add(curve);
    }
    return curves;
  }

  private List<Spectrum> wanted(RunResult result) {
    return result.spectra().stream()
        .filter(it -> redshifts.contains(it.z()))
        .filter(it -> los(it) == null ? axes().isEmpty() : axes().contains(los(it)))
        .sorted(Comparator.comparingDouble(Spectrum::z).thenComparingInt(Spectrum::ell))
        .toList();
  }

  private static @Nullable String los(Spectrum spectrum) {
    Spectrum.Axis axis = spectrum.lineOfSight();
    return axis == null ? null : axis.name().toLowerCase(Locale.ROOT);
  }

  /** A run's curves at one redshift and multipole, within the k range and not yet rebinned. */
  Curve fine(List<Curve> run, double z, int ell) {
    return Curve.mean(run.stream().filter(c -> c.z() == z && c.ell() == ell).toList())
        .within(kMin, kMax);
  }

  /** The vector's curves, at those of its redshifts that the run has. */
  List<Curve> curves(List<Curve> run) {
    List<Curve> curves = new ArrayList<>();
    for (double z : run.stream().map(Curve::z).distinct().sorted().toList()) {
      for (int ell : ells()) {
        curves.add(fine(run, z, ell).rebinned(rebin));
      }
    }
    return curves;
  }

  double[] values(List<Curve> run) {
    return curves(run).stream()
        .flatMapToDouble(c -> Arrays.stream(boost ? c.pkOver(Field.TWIN) : c.get(Field.PK)))
        .toArray();
  }

  List<Point> points(List<Curve> run) {
    return curves(run).stream()
        .flatMap(c -> Arrays.stream(c.get(Field.K)).mapToObj(k -> new Point(c.z(), c.ell(), k)))
        .toList();
  }

  List<Integer> ells() {
    return multipoles.isEmpty() ? List.of(0) : multipoles;
  }

  /** The lines of sight to read: none in real space. */
  List<String> axes() {
    if (multipoles.isEmpty()) {
      return List.of();
    }
    return sight == Sight.MEAN ? List.of("x", "y", "z") : List.of(sight.toString());
  }

  /** What a file's rows do not otherwise say of the vector. */
  <R> List<Column<R>> columns() {
    return List.of(
        text("quantity", row -> boost ? "boost" : "pk"),
        text("los", row -> multipoles.isEmpty() ? null : sight.toString()));
  }

  /** The unit of the values raised to a power. */
  String unit(int power) {
    return boost ? "" : "(Mpc/h)^" + 3 * power;
  }

  /** In words, such as "real-space spectra at z = 0, 1". */
  public String describe() {
    String quantity = boost ? "boosts" : "spectra";
    String space =
        multipoles.isEmpty()
            ? "real-space " + quantity
            : "redshift-space %s (ell = %s; line of sight: %s)"
                .formatted(quantity, list(multipoles), sight);
    return space + " at z = " + list(redshifts) + (rebin > 1 ? ", " + rebin + " bins a point" : "");
  }

  private static String list(List<? extends Number> numbers) {
    return Words.some(numbers.stream().map(n -> Numbers.format(n.doubleValue())).toList());
  }
}
