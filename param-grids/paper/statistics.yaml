# The bispectrum, the PDF and the marked spectrum against a finer run and against theory. statistics_trust.py compares them.
base: {fixed: true, integrator: bullfrog, steps: 40, z_out: [1, 0]}
groups:
  - name: trials
    set: {box: 256, statistics: [bispectrum, pdf, marked], pdf_radii: [4, 6, 8, 10, 15, 20, 30]}
    product: {particles: [64, 128], sharpen: [false, true]}
  - name: fine
    set: {box: 256, statistics: [bispectrum, pdf, marked], pdf_radii: [4, 6, 8, 10, 15, 20, 30], particles: 256, sharpen: true, steps: 80}
  # A pair cancels the Gaussian part of the bispectrum's noise.
  - name: tree
    set: {box: 1000, particles: 96, mesh: 96, solver: fft, steps: 5, z_out: [1], statistics: [bispectrum], bk_step: 2, bk_bins: 3}
    pairs: true
    seeds: 1..48
