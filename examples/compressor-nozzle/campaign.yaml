# GB/T 15487: an ISA 1932 nozzle behind a valve and a straightener. Take five readings a point.
# The readings are made up. Put your own in readings.csv, one row a reading, each header with its unit.
fangrid: 1
name: Flow test of a made-up compressor
rig: rig.yaml
readings: readings.csv          # or an .xlsx or .lvm file
compressor:
  model: RC-90
  # "fangrid plan" chooses the nozzle and the buffer from these.
  rated_flow: 15 m3/min
  discharge_pressure: 700 kPa   # gauge
  pulse_frequency: 16 1/s
  intermittence: 0.6            # Z0/Z of a single-acting machine; a double-acting one has flow_ratio instead
  # specified: {speed: 980 rpm, suction_pressure: 100 kPa}   # the duty that each point is compared with
# gas: {gas_constant: 296.8 J/(kg.K), kappa: 1.4, viscosity: 0.0000192 Pa.s}   # for a gas other than air
about: {date: 2026-11-18}
