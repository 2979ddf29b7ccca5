package io.pmfleet.kernel.simd;

import static io.pmfleet.kernel.simd.Tiles.ROW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.constraints.IntRange;

/** Every vector kernel for meshes, against its plain loop on the same random input. */
@PropertyDefaults(tries = 40)
class VectorKernelsTest {
  static final int LONGEST = 80;
  private static final int PLANE = (LONGEST + 1) * (LONGEST + 8);

  @Property(seed = "1")
  void rows(@ForAll long seed, @ForAll @IntRange(max = LONGEST) int count) {
    agree(
        new Rows(),
        new VectorRows(),
        seed,
        0,
        (rows, random) -> {
          float[] a = floats(random, 400);
          float[] out = floats(random, 700);
          rows.affine(a, 3, 1.5f, -1, out, 0, count);
          rows.combine(a, 1, 0.3f, a, 102, -2, out, 100, count);
          rows.addProduct(a, 5, a, 200, 0.7f, out, 200, count);
          rows.drain(out, 0, 0.5f, true, out, 300, count);
          rows.drain(a, 300, 2, false, out, 400, count);
          out[699] = rows.farthest(a, 9, 0.25f, count);
          return out;
        });
  }

  @Property(seed = "16")
  void sumOfProducts(@ForAll long seed, @ForAll @IntRange(max = LONGEST) int count) {
    Random random = new Random(seed);
    float[][] rows = {floats(random, 400), floats(random, 400), floats(random, 400)};
    assertThat(new VectorRows().sumOfProducts(rows[0], rows[1], rows[2], 3, count, new float[16]))
        .isCloseTo(
            new Rows().sumOfProducts(rows[0], rows[1], rows[2], 3, count, new float[0]),
            within(1e-5));
  }

  @Property(seed = "20")
  void transfers(@ForAll long seed, @ForAll @IntRange(max = LONGEST) int count) {
    agree(
        new Transfers(),
        new VectorTransfers(),
        seed,
        0,
        (transfers, random) -> {
          float[] a = floats(random, 400);
          float[] b = floats(random, 400);
          float[] out = floats(random, 400);
          transfers.restrict(a, b, 2, 190, out, 0, count);
          transfers.widen(a, b, 5, out, 100, count);
          transfers.correct(a, 7, 300, -0.5f, out, 300, count);
          return out;
        });
  }

  @Property(seed = "2")
  void theFarthestIsNanIfAnyIs(@ForAll @IntRange(max = LONGEST - 1) int place) {
    float[] values = new float[LONGEST];
    values[place] = Float.NaN;
    assertThat(new VectorRows().farthest(values, 0, 0, place + 1)).isNaN();
    assertThat(new VectorRows().farthest(values, 0, 0, LONGEST)).isNaN();
  }

  @Property(seed = "3")
  void butterflies(@ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int span) {
    agree(
        new Butterflies(),
        new VectorButterflies(),
        seed,
        5e-5f,
        (stages, random) -> {
          int stride = ROW + 8;
          int length = 60 * span * stride;
          float[] tile = new float[length];
          int[] order = random.ints(60 * span, 0, 100).toArray();
          stages.first4(floats(random, 200), 3, order, 0, 60 * span, tile, 0, stride);
          stages.radix2(tile, 0, length, stride, span * stride, floats(random, 32));
          stages.radix3(tile, 0, length, stride, span * stride, floats(random, 32));
          stages.radix4(tile, 0, length, stride, span * stride, floats(random, 32));
          stages.radix5(tile, 0, length, stride, span * stride, floats(random, 32));
          return tile;
        });
  }

  @Property(seed = "4")
  void tiles(@ForAll long seed, @ForAll boolean imaginary) {
    agree(
        new Tiles(),
        new VectorTiles(),
        seed,
        0,
        (tiles, random) -> {
          float[] in = floats(random, 50 * ROW);
          float[] out = new float[130 * ROW];
          tiles.transpose(in, 4, 40, out, 0, ROW);
          tiles.copy(in, 1, 40, out, 32 * ROW, ROW, 3);
          tiles.gather(in, 2, new int[] {100, 0, 50}, 0, 3, out, 35 * ROW, ROW);
          tiles.untangle(in, 0, 36, out, 38 * ROW, ROW + 1);
          tiles.tangle(in, 1, ROW - 1, out, 92 * ROW, 36);
          Tiles.Filter filter =
              new Tiles.Filter(
                  floats(random, 32),
                  floats(random, 3),
                  floats(random, 32),
                  new float[] {2, 3, 4},
                  imaginary);
          tiles.filter(out, 35 * ROW, filter, 16);
          Tiles.Gain gain =
              new Tiles.Gain(
                  floats(random, 3),
                  floats(random, 32),
                  floats(random, 3),
                  floats(random, 32),
                  floats(random, 3));
          tiles.amplify(out, 32 * ROW, gain, 16);
          Tiles.Radial radial =
              new Tiles.Radial(floats(random, 50), random.ints(32, 0, 46).toArray());
          tiles.weigh(out, 0, 4, radial, 16, new float[64]);
          return out;
        });
  }

  @Property(seed = "21")
  void wideStencils(@ForAll long seed, @ForAll @IntRange(max = LONGEST) int count) {
    agree(
        new WideStencils(),
        new VectorWideStencils(),
        seed,
        0,
        (stencils, random) -> {
          float[][] planes = new float[5][];
          Arrays.setAll(planes, plane -> floats(random, 400));
          int[] rows = random.ints(5, WideStencils.REACH, 300).toArray();
          float[] weights = floats(random, 4);
          float[] out = floats(random, 400);
          float[] sideways = floats(random, 400);
          stencils.across(planes, rows, weights, out, sideways, 0, count);
          stencils.along(planes[2], rows[2], weights, out, sideways, 0, count);
          return out;
        });
  }

  @Property(seed = "5")
  void stencils(@ForAll long seed, @ForAll @IntRange(min = 2, max = LONGEST) int length) {
    agree(
        new Stencils(),
        new VectorStencils(),
        seed,
        1e-5f,
        (stencils, random) -> {
          float[] out = new float[length];
          stencils.residual(star(random, length, 0), floats(random, PLANE), 0.4f, 0.8f, out, 0, 0);
          return out;
        });
  }

  @Property(seed = "22")
  void fluxes(@ForAll long seed, @ForAll @IntRange(min = 2, max = LONGEST) int length) {
    long[] lines = new long[1 << 15];
    Arrays.setAll(lines, point -> Fluxes.line(point % 7 / 7f, point % 5 / -5f));
    agree(
        new Fluxes(),
        new VectorFluxes(),
        seed,
        1e-5f,
        (fluxes, random) -> {
          int faces = 3 * length + 1;
          float[] normal = new float[faces];
          float[] out = floats(random, 6 * length + 2);
          fluxes.faces(star(random, length, 0), 0.5f, normal, out, 0);
          fluxes.multiply(normal, floats(random, faces), lines, new long[faces], 0);
          float[] squares = floats(random, faces);
          new Rows().affine(squares, 0, 1, 1.1f, squares, 0, faces);
          fluxes.multiplyBySimple(normal, squares, 0);
          float[] behindY = floats(random, length);
          fluxes.diverge(normal, out, faces, behindY, 0.7f, out, faces + length, 0);
          System.arraycopy(behindY, 0, out, faces + 2 * length, length);
          return out;
        });
  }

  /** MOND's square overflows where g0 is tiny. Its function is then 1, and has no slope. */
  @Property(seed = "24")
  void anInfiniteSquareLeavesItsFlux(@ForAll @IntRange(min = 1, max = LONGEST) int faces) {
    long[] lines = new long[1 << 15];
    Arrays.fill(lines, Fluxes.line(1, 0));
    float[] squares = new float[faces];
    Arrays.fill(squares, Float.POSITIVE_INFINITY);
    for (Fluxes fluxes : List.of(new Fluxes(), new VectorFluxes())) {
      float[] flux = new float[faces];
      Arrays.fill(flux, 3);
      fluxes.multiply(flux, squares.clone(), lines, new long[faces], 0);
      assertThat(flux).containsOnly(3);
    }
  }

  @Property(seed = "23")
  void checkerboards(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = LONGEST / 2) int half,
      @ForAll @IntRange(max = 1) int colour) {
    int side = 2 * half;
    agree(
        new Checkerboards(),
        new VectorCheckerboards(),
        seed,
        1e-5f,
        (boards, random) -> {
          float[][] u = new float[4][PLANE];
          for (float[] plane : u) {
            boards.sort(floats(random, PLANE), side, 0.7f, plane);
          }
          float[] source = floats(random, PLANE);
          float[] rows = new float[3 * (side + 8)];
          SevenPoints cursor = new SevenPoints(side);
          cursor.moveToPlane(u[0], u[1], u[2], side, side + 8);
          boards.prolong(floats(random, PLANE), floats(random, PLANE), u[1], side, rows);
          boards.relax(cursor, source, 0.4f, colour, 0);
          float[] out = new float[PLANE + 3 * half + 1];
          boards.unsort(u[1], side, out);
          int y = random.nextInt(half);
          boards.sumChildren(u, source, u[0], side, y, 0, rows, 0);
          boards.sumChildren(u, source, u[0], side, y, 1, rows, 0);
          float[][] means = new float[3][half];
          boards.restrict(rows, side, 0.4f, 0.8f, means[0], means[1], means[2], 0, 0);
          for (int i = 0; i < 3; i++) {
            System.arraycopy(means[i], 0, out, PLANE + i * half, half);
          }
          Arrays.fill(rows, 0);
          boards.addSquaredResiduals(cursor, source, 0.4f, 0.3f, rows, 0);
          for (float sum : rows) {
            out[PLANE + 3 * half] += sum / (side * side);
          }
          return out;
        });
  }

  @Property(seed = "6")
  void scalarons(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = LONGEST) int length,
      @ForAll @IntRange(min = 1, max = 2) int n,
      @ForAll @IntRange(max = 1) int offset) {
    Scalarons.Terms terms = new Scalarons.Terms(n);
    terms.set(offset, 0.1f, 0.4f);
    agree(
        new Scalarons(),
        new VectorScalarons(),
        seed,
        2e-5f,
        (scalarons, random) -> {
          SevenPoints star = star(random, length, 1.5f - offset);
          float[] source = floats(random, PLANE);
          float[] out = new float[300];
          scalarons.residual(star, source, 0.3f, terms, out, 0, 0);
          scalarons.addPotential(star.plane(), terms, 0.2f, source, out, 100, 100 + length);
          // A vector goes on until its last lane has settled, so the two meet only at the root.
          for (int sweep = 0; sweep < 8; sweep++) {
            scalarons.relax(star, source, 0.3f, terms, n - 1);
          }
          System.arraycopy(star.plane(), star.start() - 1, out, 200, length + 2);
          return out;
        });
  }

  @Property(seed = "60")
  void galileons(@ForAll long seed, @ForAll @IntRange(min = 2, max = LONGEST) int length) {
    agree(
        new Galileons(),
        new VectorGalileons(),
        seed,
        2e-4f,
        (galileons, random) -> {
          SevenPoints star = star(random, length, 0);
          float[] out = new float[PLANE];
          float[] sums = floats(random, 2 * length);
          galileons.laplacian(star, floats(random, PLANE), 0.5f, 0.3f, out, sums);
          float[] all = Arrays.copyOf(sums, 3 * length);
          System.arraycopy(out, star.start(), all, 2 * length, length);
          return all;
        });
  }

  static <T> void agree(
      T scalar, T vector, long seed, float tolerance, BiFunction<T, Random, float[]> use) {
    assertThat(use.apply(vector, new Random(seed)))
        .containsExactly(use.apply(scalar, new Random(seed)), within(tolerance));
  }

  private static SevenPoints star(Random random, int length, float mean) {
    float[][] planes = new float[3][];
    Arrays.setAll(planes, plane -> floats(random, PLANE));
    for (float[] plane : planes) {
      new Rows().affine(plane, 0, 1, mean, plane, 0, plane.length);
    }
    SevenPoints star = new SevenPoints(length);
    star.moveToPlane(planes[0], planes[1], planes[2], length, length + 8);
    for (int y = 0; y < length; y++) {
      star.moveToRow(y);
      star.refreshGhosts();
    }
    star.moveToRow(random.nextInt(length));
    return star;
  }

  static float[] floats(Random random, int count) {
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = 2 * random.nextFloat() - 1;
    }
    return values;
  }
}
