# The cell of refine.yaml's last level, in the whole box. Pairs where the phases differ most.
base: {box: 256, particles: 256, fixed: true, integrator: bullfrog, steps: 30, z_out: [1, 0]}
groups:
  - {name: fr, set: {gravity: fr}, product: {fr0: [1e-4, 1e-5]}, pairs: true}
  - {name: weak, set: {gravity: fr, fr0: 1e-6}}
  - {name: mu, set: {gravity: mu, mu0: 0.3}}
  - {name: newton, pairs: true}
  - {name: sharp, set: {sharpen: true, steps: 80}}
  - {name: mond, set: {gravity: mond, mond_g0: 1e-12, integrator: leapfrog, max_da: 0.05, particles: 128}}
