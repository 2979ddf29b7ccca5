# Small runs that cover every theory, solver and integrator. See README.md before you change one.
base: {particles: 16, box: 200, max_da: 0.15, steps: 8, pk_mesh: 16}
groups:
  - {name: defaults, set: {max_da: 0.02, pk_mesh: 32, z_out: [1, 0]}}
  - {name: fft, set: {solver: fft, assignment: cic, gradient: 3, lpt: 1, integrator: fastpm, mesh: 16}}
  - {name: full-fft, set: {solver: full_fft, mesh: 16, lpt: 3, dealias: true, integrator: bullfrog}}
  - {name: multigrid, set: {solver: multigrid, gradient: 7, mg_cycle: w, mg_pre: 1, mg_post: 2, mg_tolerance: 0.001}}
  - {name: ngp, set: {assignment: ngp, mesh: 16, integrator: bullfrog, steps: 2, z_start: 9, z_out: [3]}}
  - {name: euler, set: {integrator: euler, lattice: edge, lpt: 3, interlace: false, seed: -7}}
  - {name: courant, set: {max_da: 0.5, courant: 0.3}}
  - {name: pairs, set: {fixed: true, particles: 20, integrator: bullfrog}, pairs: true}
  - {name: multipoles, set: {multipoles: true, z_out: [0.5], snapshots: parquet}}
  - {name: every-step, set: {pk_every_step: true, integrator: bullfrog, steps: 4}}
  - {name: dark-energy, set: {w0: -0.9, wa: -0.3, a_s: 2.1e-9, omega_m: 0.32, omega_b: 0.045, h: 0.67, n_s: 0.98}}
  - {name: eh98, set: {linear_pk: eh98, sigma8: 0.7, t_cmb: 2.5, n_eff: 4}}
  - {name: eh98-a-s, set: {linear_pk: eh98, a_s: 2e-9}}
  - {name: no-radiation, set: {t_cmb: 0}}
  - {name: table, set: {linear_pk: power.txt, linear_pk_z: 1}}
  - {name: scaled-table, set: {linear_pk: power.txt, sigma8: 0.75}}
  - {name: transfer, set: {linear_pk: transfer.txt, a_s: 2e-9}}
  - {name: mu, set: {gravity: mu, mu0: 0.4}, product: {mu_normalisation: [today, early], integrator: [leapfrog, bullfrog]}}
  - {name: fr, set: {gravity: fr, fr0: 1e-5}, product: {fr_n: [1, 2]}}
  - {name: fr-multigrid, set: {gravity: fr, fr0: 1e-4, solver: multigrid, mg_cycle: f, integrator: bullfrog}}
  - {name: fr-full-fft, set: {gravity: fr, fr0: 1e-4, solver: full_fft, mesh: 16, integrator: fastpm}}
  - {name: mond, set: {gravity: mond, mond_g0: 1e-12, solver: multigrid}}
  - name: mond-families
    set: {gravity: mond, mond_g0: 2e-12, mond_exponent: 1, mond_alpha: 1.5}
    product: {mond_family: [n, beta, gamma, delta]}
  - {name: snapshot, set: {initial_snapshot: start.gadget, particles: 8, gravity: mu, mu0: 0.2}}
