# A first campaign: four theories of gravity, three seeds each.
#
#   ./pmfleet run param-grids/quickstart.yaml --out out
#
# The box is small, to be quick. `./pmfleet plan` on this file says how far in k to trust it, and
# with `--with box=256 --k-max 0.3` what to run for that k.
base:
  box: 128          # Mpc/h
  particles: 48     # a side, on a mesh of 96
  sharpen: true
  integrator: bullfrog
  steps: 40
  z_out: [1, 0]
groups:
  - name: newton    # also the twins of mu and fr
    seeds: 1..3
  - name: mu
    set: {gravity: mu, mu0: 0.1}
    seeds: 1..3
  - name: fr
    set: {gravity: fr, fr0: 1e-5}
    seeds: 1..3
  - name: mond      # it cannot take bullfrog, so it is coarser; its accuracy was not measured
    set: {gravity: mond, mond_g0: 1e-12, particles: 32, sharpen: false, integrator: leapfrog, max_da: 0.05}
    seeds: 1..3
