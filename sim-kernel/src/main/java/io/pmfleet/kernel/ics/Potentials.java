package io.pmfleet.kernel.ics;

import io.pmfleet.kernel.cosmology.Growth.Term;
import io.pmfleet.kernel.mesh.Mesh;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * The potentials of Lagrangian perturbation theory, as modes. With a growth factor for each term,
 * they give the displacement −D1 ∇φ1 + D2 ∇φ2 − D3a ∇φ3a − D3b ∇φ3b − D3c ∇×C.
 */
final class Potentials {
  private final FourierGrid grid;
  private final boolean dealias;
  private final Map<Term, Mesh> scalars = new EnumMap<>(Term.class);

  /** i·C, or nothing below the third order. */
  private Mesh[] transverse = {};

  /** Solves each order from the modes of φ1. */
  Potentials(FourierGrid grid, Mesh first, int order, boolean dealias) {
    this.grid = grid;
    this.dealias = dealias;
    scalars.put(Term.FIRST, first);
    if (order == 1) {
      return;
    }
    Mesh second = solve(2, fine -> Sources.second(fine, fine.resample(first, grid)))[0];
    scalars.put(Term.SECOND, second);
    if (order == 2) {
      return;
    }
    scalars.put(
        Term.THIRD_A, solve(3, fine -> Sources.determinant(fine, fine.resample(first, grid)))[0]);
    Mesh[] mixed =
        solve(
            2,
            fine -> Sources.mixed(fine, fine.resample(first, grid), fine.resample(second, grid)));
    scalars.put(Term.THIRD_B, mixed[3]);
    transverse = new Mesh[] {mixed[0], mixed[1], mixed[2]};
    for (Mesh component : transverse) {
      grid.timesI(component);
    }
  }

  /** The side on which a product of some fields has no alias among the lattice's modes (Orszag). */
  static int paddedSide(int side, int fields) {
    return fields == 2 && side % 4 == 0 ? side / 2 * 3 : 2 * side;
  }

  /** A sum of the terms, still as modes. */
  record Flow(FourierGrid grid, Mesh scalar, Mesh[] transverse, double curlWeight) {
    /** The cells of its three components. This can be asked once. */
    Mesh[] toCells() {
      grid.timesI(scalar);
      Mesh[] components = new Mesh[3];
      for (int axis = 0; axis < 3; axis++) {
        components[axis] = grid.zeros();
        grid.addModes(scalar, 1, components[axis], axis);
        if (transverse.length > 0) {
          int next = (axis + 1) % 3;
          int last = (axis + 2) % 3;
          grid.addModes(transverse[last], curlWeight, components[axis], next);
          grid.addModes(transverse[next], -curlWeight, components[axis], last);
        }
        grid.toCells(components[axis]);
      }
      grid.release(scalar);
      return components;
    }
  }

  /** The displacement for given growth factors, or its rate for their rates. */
  Flow flow(ToDoubleFunction<Term> factor) {
    Mesh sum = grid.zeros();
    scalars.forEach(
        (term, potential) ->
            grid.addModes(
                potential, (term == Term.SECOND ? 1 : -1) * factor.applyAsDouble(term), sum));
    return new Flow(grid, sum, transverse, -factor.applyAsDouble(Term.THIRD_C));
  }

  /** Frees what flows no longer need. No flow can be made after this. */
  void releaseScalars() {
    scalars.values().forEach(grid::release);
  }

  /** Solves Poisson's equation for sources that are products of some fields. */
  private Mesh[] solve(int fields, Function<FourierGrid, Mesh[]> sources) {
    FourierGrid fine = dealias ? grid.withSide(paddedSide(grid.side, fields)) : grid;
    Mesh[] potentials = sources.apply(fine);
    if (dealias) {
      fine.dropSpares();
    }
    for (int i = 0; i < potentials.length; i++) {
      fine.solve(potentials[i]);
      potentials[i] = grid.resample(potentials[i], fine);
    }
    return potentials;
  }
}
