package io.pmfleet.kernel.config;

import java.io.Serializable;

/**
 * A flat universe with massless neutrinos, and its linear matter spectrum.
 *
 * @param omegaM matter density today, over the critical density, in (0, 1]
 * @param omegaB the baryons' part of it, in (0, omegaM)
 * @param h Hubble constant, in 100 km/s/Mpc
 * @param nS primordial spectral index
 * @param w0 dark energy's equation of state today
 * @param wa its slope: w(a) = w0 + wa (1 − a)
 * @param tCmb temperature of the microwave background, in K; 0 for no radiation
 * @param nEff effective number of neutrino species
 * @param linearPower where the linear spectrum comes from
 */
public record Cosmology(
    double omegaM,
    double omegaB,
    double h,
    double nS,
    double w0,
    double wa,
    double tCmb,
    double nEff,
    LinearPower linearPower)
    implements Serializable {

  /** The cosmology of the PySCo paper (Breton), with the built-in spectrum. */
  public static final Cosmology PAPER =
      new Cosmology(
          0.3,
          0.05,
          0.7,
          0.96,
          -1,
          0,
          2.726,
          3.044,
          new LinearPower.Builtin(new Amplitude.Sigma8(0.8)));

  /** Refuses values out of range. */
  public Cosmology {
    Checks.positive("omegaM", omegaM);
    Checks.require(omegaM <= 1, "omegaM must be at most 1, but is " + omegaM);
    Checks.positive("omegaB", omegaB);
    Checks.STRICT.densities(omegaM, omegaB);
    Checks.positive("h", h);
    Checks.finite("nS", nS);
    Checks.finite("w0", w0);
    Checks.finite("wa", wa);
    Checks.atLeast("tCmb", tCmb, 0);
    Checks.atLeast("nEff", nEff, 0);
  }

  /** The same universe with another linear spectrum. */
  public Cosmology withLinearPower(LinearPower other) {
    return new Cosmology(omegaM, omegaB, h, nS, w0, wa, tCmb, nEff, other);
  }
}
