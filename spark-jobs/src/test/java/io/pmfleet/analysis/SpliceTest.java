package io.pmfleet.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.pmfleet.analysis.Splice.Level;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.util.MathArrays;

class SpliceTest {
  private static final double BOX = 256;

  /** Each box has an amplitude of its own, and each mesh loses power as (k × cell)². */
  @Property(tries = 100, seed = "14")
  void givesTheFirstBoxAtTheLastCell(
      @ForAll @IntRange(min = 1, max = 4) int levels,
      @ForAll @IntRange(min = 6, max = 8) int doublings,
      @ForAll @DoubleRange(min = -2.5, max = 1) double slope,
      @ForAll @DoubleRange(min = -0.08, max = 0.08) double loss,
      @ForAll @DoubleRange(min = -0.3, max = 0.3) double offset) {
    int mesh = 1 << doublings;
    double cell = BOX / mesh;
    DoubleUnaryOperator truth = k -> slope * Math.log(k) - 0.1 * Math.pow(Math.log(k), 2);
    List<double[]> bins = IntStream.rangeClosed(0, levels).mapToObj(j -> bins(j, mesh)).toList();
    List<Level> runs =
        IntStream.rangeClosed(1, levels)
            .mapToObj(
                j -> {
                  DoubleUnaryOperator own = k -> truth.applyAsDouble(k) + j * offset;
                  return new Level(
                      run(bins(j, mesh), own, loss, Math.scalb(cell, -j)),
                      run(bins(j, mesh / 2), own, loss, Math.scalb(cell, 1 - j)));
                })
            .toList();
    var splice = new Splice(bins, cell);

    double[] k = splice.gather(bins);
    double[] first = run(bins.get(0), truth, loss, cell);
    assertThat(MathArrays.isMonotonic(k, MathArrays.OrderDirection.INCREASING, true)).isTrue();
    assertThat(k).startsWith(bins.get(0)[0]).endsWith(bins.get(levels)[mesh / 3 - 1]);
    // The parabolas in ln k follow this spectrum exactly, and its loss only closely.
    assertThat(MathArrays.ebeAdd(splice.carried(first), splice.gain(runs)))
        .containsExactly(
            run(k, truth, loss, Math.scalb(cell, -levels)), within(1e-6 + 0.1 * Math.abs(loss)));
  }

  /** Too few bins for a parabola: a level that changes nothing must still change nothing. */
  @Property(tries = 20, seed = "14")
  void takesTheSmallestMeshes(@ForAll @IntRange(min = 2, max = 8) int quarter) {
    int mesh = 4 * quarter;
    List<double[]> bins = List.of(bins(0, mesh), bins(1, mesh));
    double[] fine = DoubleStream.of(bins.get(1)).map(k -> 3).toArray();
    double[] coarse = DoubleStream.of(bins(1, mesh / 2)).map(k -> 3).toArray();
    var splice = new Splice(bins, BOX / mesh);
    double[] spliced =
        MathArrays.ebeAdd(splice.carried(fine), splice.gain(List.of(new Level(fine, coarse))));
    assertThat(DoubleStream.of(spliced)).allMatch(value -> Math.abs(value - 3) < 1e-5);
  }

  private static double[] bins(int level, int mesh) {
    double fundamental = Math.scalb(2 * Math.PI / BOX, level);
    return IntStream.rangeClosed(1, mesh / 3).mapToDouble(j -> j * fundamental).toArray();
  }

  private static double[] run(double[] bins, DoubleUnaryOperator truth, double loss, double cell) {
    return DoubleStream.of(bins)
        .map(k -> truth.applyAsDouble(k) - loss * Math.pow(k * cell, 2))
        .toArray();
  }
}
