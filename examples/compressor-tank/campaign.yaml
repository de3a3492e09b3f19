# GB/T 15487: the compressor fills a tank of known volume. One point is one filling, and the report gives their mean.
# The readings are made up. Put your own in readings.csv, one row a reading, each header with its unit.
fangrid: 1
name: Flow test of a made-up compressor
rig: rig.yaml
readings: readings.csv          # or an .xlsx or .lvm file
compressor:
  model: RC-90
# gas: {gas_constant: 296.8 J/(kg.K), kappa: 1.4, viscosity: 0.0000192 Pa.s}   # for a gas other than air
about: {date: 2026-11-18}
