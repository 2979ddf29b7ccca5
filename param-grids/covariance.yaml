# A covariance matrix and a forecast, at a laptop's size (notebooks/covariance_and_forecast.ipynb):
#   ./pmfleet run param-grids/covariance.yaml --out cov
#   ./pmfleet covariance cov --group fiducial --k-max 0.2 --out covariance.parquet
#   ./pmfleet fisher cov --k-max 0.2 --out forecast.csv
# For production: box 1000, particles 512, sharpen true, steps 40, 5000 fiducial seeds and 250 for the slopes.
# `plan` with `--with box=1000 --k-max K` gives the cheapest measured settings. These cells are too
# large for any.
base: {box: 400, particles: 32, integrator: bullfrog, steps: 8, z_out: [0]}
groups:
  - name: fiducial
    seeds: 1..300
  - name: slopes
    derivatives: {omega_m: 0.01, sigma8: 0.015}
    # A run and its paired run cancel most of a derivative's noise.
    pairs: true
    seeds: 1..10
