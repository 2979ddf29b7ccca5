package io.pmfleet.kernel.simd;

import static io.pmfleet.kernel.simd.SevenPoints.CENTRE;

/**
 * The scalaron's equation along one row: stiffness·Σ_neighbours (Y' − Y) + mass·(1/u − 1) =
 * weight·source, with Y = u^(n+1). The mesh holds v = u − offset, where the offset is 0 or 1, so
 * that a field close to 1 keeps its digits. {@code first} is as in {@link Stencils}.
 */
public class Scalarons {
  /** A Newton step at least doubles or quarters a u that is far off, so this spans all floats. */
  static final int MAX_NEWTON_STEPS = 128;

  /** A step ends the iteration if it changes u by no more than this share of its new value. */
  static final float SETTLED = 0.1f;

  /** The most of u that one step removes; beyond it, rounding could leave u at or below zero. */
  static final float DEEPEST_CUT = 0.999f;

  /** The least u that v = u − 1 still tells from zero. */
  static final float LEAST_OFFSET_U = 1e-6f;

  /** The equation's coefficients, which change from step to step and from level to level. */
  public static final class Terms {
    final float power;
    float offset;
    float stiffness;
    float mass;

    // Y − offset = v·(linear + v·(quadratic + v·cubic)).
    float linear;
    float quadratic;
    final float cubic;

    /** For Hu and Sawicki's exponent n, 1 or 2. */
    public Terms(int n) {
      power = n + 1;
      cubic = n - 1;
    }

    public void set(float newOffset, float newStiffness, float newMass) {
      offset = newOffset;
      stiffness = newStiffness;
      mass = newMass;
      linear = power * offset;
      quadratic = cubic == 0 ? 1 : 3 * offset;
    }

    /** Y − offset. */
    public float raise(float v) {
      return v * (linear + v * (quadratic + v * cubic));
    }
  }

  /** Solves every second cell from {@code first} for itself, by guarded Newton steps. */
  public void relax(SevenPoints field, float[] source, float weight, Terms terms, int first) {
    for (int i = first; i < field.length; i += 2) {
      int cell = field.start() + i;
      float rest = weight * source[cell] - terms.stiffness * neighbours(field, terms, i);
      field.plane()[cell] = solve(field.plane()[cell], rest, terms);
    }
  }

  /** out = weight·source − the equation's left side. */
  public void residual(
      SevenPoints field,
      float[] source,
      float weight,
      Terms terms,
      float[] out,
      int to,
      int first) {
    for (int i = first; i < field.length; i++) {
      float v = field.at(CENTRE, i);
      float laplacian = neighbours(field, terms, i) - 6 * terms.raise(v);
      float excess = (v + (terms.offset - 1)) / (v + terms.offset);
      out[to + i] =
          weight * source[field.start() + i] - terms.stiffness * laplacian + terms.mass * excess;
    }
  }

  /** out = base + weight·(Y − 1), over the floats [from, to) of whole planes. */
  public void addPotential(
      float[] field, Terms terms, float weight, float[] base, float[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = base[i] + weight * (terms.raise(field[i]) + (terms.offset - 1));
    }
  }

  /** The root of u·(6·stiffness·Y + rest) + mass·(u − 1), with Y and rest less their offsets. */
  static float solve(float start, float rest, Terms terms) {
    float v = start;
    for (int step = 0; step < MAX_NEWTON_STEPS; step++) {
      float u = v + terms.offset;
      float raised = terms.raise(v);
      float pull = 6 * terms.stiffness * raised + rest;
      float value = u * pull + terms.mass * (v + (terms.offset - 1));
      float slope = 6 * terms.stiffness * terms.power * (raised + terms.offset) + pull + terms.mass;
      float change =
          slope > 0 && u * slope + value > 0 ? Math.max(-value / slope, -DEEPEST_CUT * u) : u;
      v = Math.max(v + change, terms.offset * (LEAST_OFFSET_U - 1));
      if (!(Math.abs(change) > SETTLED * (u + change))) {
        break;
      }
    }
    return v;
  }

  private static float neighbours(SevenPoints field, Terms terms, int cell) {
    float sum = 0;
    for (int arm = 0; arm < CENTRE; arm++) {
      sum += terms.raise(field.at(arm, cell));
    }
    return sum;
  }
}
