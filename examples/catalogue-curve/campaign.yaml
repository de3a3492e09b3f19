# Points that are reduced already, such as a catalogue's or an old report's: converted, drawn and judged.
# The points are made up. Put your own in readings.csv, one row a point.
fangrid: 1
name: Catalogue curve of a made-up fan
rig: rig.yaml
readings: readings.csv
constants: {speed: 1450 rpm, density: 1.2 kg/m3}   # the conditions that the points hold for
fan:
  model: FG-630
  impeller_diameter: 630 mm
  outlet: {diameter: 500 mm}    # with it, the static pressure follows from the fan pressure
convert:
  - {name: site, speed: 1600 rpm, density: 1.1 kg/m3}
guarantee:
  volume_flow: 3.4 m3/s
  fan_pressure: 1150 Pa
  tolerance: {volume_flow: 2.5 %}
