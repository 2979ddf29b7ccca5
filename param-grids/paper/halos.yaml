# Halos against fits to full N-body suites, and against eight times the particles. halos.py reads it.
base:
  {box: 256, particles: 128, fixed: true, integrator: bullfrog, z_out: [1, 0], multipoles: true,
   statistics: [halos, density], halo_density: 1e-4, halo_catalogue: true}
groups:
  - {name: plain, seeds: 1..2, pairs: true}
  - {name: sharpened, set: {sharpen: true}, seeds: 1, pairs: true}
  - {name: leapfrog, set: {integrator: leapfrog, snapshots: parquet}}
  - {name: 10 steps, set: {steps: 10}}
  - {name: mesh 128, set: {mesh: 128}}
  - {name: fine, set: {particles: 256, pk_mesh: 256, sharpen: true, steps: 80}}
  - {name: fr, set: {gravity: fr, fr0: 1e-5}}
