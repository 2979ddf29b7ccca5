# Up to which k does a cheaper run agree with a finer one? The report's Resolution section says:
#   ./pmfleet run param-grids/resolution.yaml --out resolution
#   ./pmfleet report resolution
# For production: your own box and theory, at your resolution and at twice that.
base: {gravity: fr, fr0: 1e-5, box: 128, fixed: true, sharpen: true, integrator: bullfrog, multipoles: true}
groups:
  - name: resolution
    product: {particles: [24, 32, 48]}
