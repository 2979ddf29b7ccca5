package io.pmfleet.kernel.ics;

import io.pmfleet.kernel.mesh.Mesh;

/**
 * The right-hand sides of Lagrangian perturbation theory (Catelan, 1995; Michaux et al., 2021), as
 * cells. A and B are the matrices of second derivatives of φ1 and φ2, which are given as modes.
 */
final class Sources {
  private Sources() {}

  /** ∇²φ2 = ½[(tr A)² − A:A]. */
  static Mesh[] second(FourierGrid grid, Mesh first) {
    Mesh source = grid.zeros();
    Mesh[] diagonal = new Mesh[3];
    for (int i = 0; i < 3; i++) {
      diagonal[i] = grid.secondDerivative(first, i, i);
      for (int j = 0; j < i; j++) {
        Mesh shear = grid.secondDerivative(first, i, j);
        grid.addProduct(diagonal[i], diagonal[j], 1, source);
        grid.addProduct(shear, shear, -1, source);
        grid.release(shear);
      }
    }
    grid.release(diagonal);
    return new Mesh[] {source};
  }

  /** ∇²φ3a = det A. */
  static Mesh[] determinant(FourierGrid grid, Mesh first) {
    Mesh[][] a = hessian(grid, first);
    Mesh source = a[0][0];
    grid.forEachPlane(
        x -> {
          float[] xx = source.plane(x);
          float[] yy = a[1][1].plane(x);
          float[] zz = a[2][2].plane(x);
          float[] xy = a[0][1].plane(x);
          float[] xz = a[0][2].plane(x);
          float[] yz = a[1][2].plane(x);
          for (int i = 0; i < xx.length; i++) {
            xx[i] =
                xx[i] * (yy[i] * zz[i] - yz[i] * yz[i])
                    - xy[i] * (xy[i] * zz[i] - yz[i] * xz[i])
                    + xz[i] * (xy[i] * yz[i] - yy[i] * xz[i]);
          }
        });
    grid.release(a[1][1], a[2][2], a[0][1], a[0][2], a[1][2]);
    return new Mesh[] {source};
  }

  /** The three components of ∇²C = Σ_i B_i × A_i, and then ∇²φ3b = ½[tr A tr B − A:B]. */
  static Mesh[] mixed(FourierGrid grid, Mesh first, Mesh second) {
    Mesh[][] a = hessian(grid, first);
    Mesh[] sources = {grid.zeros(), grid.zeros(), grid.zeros(), grid.zeros()};
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j <= i; j++) {
        Mesh b = grid.secondDerivative(second, i, j);
        addCross(grid, b, j, a[i], sources);
        if (i == j) {
          grid.addProduct(b, a[(i + 1) % 3][(i + 1) % 3], 0.5, sources[3]);
          grid.addProduct(b, a[(i + 2) % 3][(i + 2) % 3], 0.5, sources[3]);
        } else {
          addCross(grid, b, i, a[j], sources);
          grid.addProduct(b, a[i][j], -1, sources[3]);
        }
        grid.release(b);
      }
    }
    return sources;
  }

  /** sum += (b along an axis) × row. */
  private static void addCross(FourierGrid grid, Mesh b, int axis, Mesh[] row, Mesh[] sum) {
    int next = (axis + 1) % 3;
    int last = (axis + 2) % 3;
    grid.addProduct(b, row[next], 1, sum[last]);
    grid.addProduct(b, row[last], -1, sum[next]);
  }

  private static Mesh[][] hessian(FourierGrid grid, Mesh potential) {
    Mesh[][] matrix = new Mesh[3][3];
    for (int i = 0; i < 3; i++) {
      for (int j = 0; j <= i; j++) {
        matrix[i][j] = grid.secondDerivative(potential, i, j);
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
  }
}
