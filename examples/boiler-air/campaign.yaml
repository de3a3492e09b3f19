# Temperature-rise method: a forced-draught fan on site, with a grid of probes at each plane.
# The readings are made up. Put your own in readings.csv, one row a reading, each header with its unit.
fangrid: 1
name: Site test of a made-up forced-draught fan
rig: rig.yaml
readings: readings.csv          # or an .xlsx or .lvm file
fan:
  model: FD-2200
  inlet: {area: 8.0 m2}         # of the planes where pressure and temperature are read
  outlet: {area: 7.4 m2}
  motor: {efficiency: 95.5 %}
# type_a: range                 # the draft's range method, for 2 to 9 readings
about: {date: 2026-11-18}
