# Temperature-rise method: an induced-draught fan in flue gas, with the heat that its casing loses.
# The readings are made up. Put your own in readings.csv, one row a reading, each header with its unit.
fangrid: 1
name: Site test of a made-up induced-draught fan
rig: rig.yaml
readings: readings.csv          # or an .xlsx or .lvm file
fan:
  model: ID-2800
  inlet: {area: 9.5 m2}         # of the planes where pressure and temperature are read
  outlet: {area: 11 m2}
  motor: {efficiency: 95.5 %}
  casing: {area: 180 m2, heat_transfer: 1.2 W/(m2.K)}   # needs casing_temperature
convert:                        # to the specified conditions; a guarantee may follow, as for any fan
  - {name: specified, density: 0.85 kg/m3}
# type_a: range                 # the draft's range method, for 2 to 9 readings
about: {date: 2026-11-18}
