# A logger's raw file: volts and milliamps, no point column and no humidity. Its steady stretches become the points.
# The readings are made up. The rig file says what each of the logger's channels means.
fangrid: 1
name: Logged test of a made-up fan
rig: rig.yaml
readings: {file: readings.csv, points: steady}
constants: {barometer: 1004 hPa, nozzles: all}   # read once; no humidity was read, so it is assumed
fan:
  model: FG-630
  serial: "104251"
  impeller_diameter: 630 mm
  inlet: {diameter: 500 mm}
  outlet: {diameter: 500 mm}
convert:
  - {name: catalogue, speed: 1450 rpm, density: 1.2 kg/m3}
guarantee:
  volume_flow: 3.2 m3/s
  fan_pressure: 1040 Pa
  tolerance: {volume_flow: 2.5 %}
about: {customer: A made-up customer, date: 2026-11-20}
