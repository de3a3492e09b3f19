# ISO 5801, category D: ducts on both sides, and a calibrated venturi nozzle at the entry.
# The readings are made up. Put your own in readings.csv, one row a reading, each header with its unit.
fangrid: 1
name: Both ducts test of a made-up fan
rig: rig.yaml
readings: readings.csv          # or an .xlsx or .lvm file
# columns: {dP nozzle: "meter_dp [mmH2O]"}   # your own headers, and the channels that they mean
# constants: {barometer: 1004 hPa}           # channels that were read once for the whole test
fan:
  model: FG-630
  serial: "104233"
  impeller_diameter: 630 mm
  inlet: {diameter: 500 mm}     # or width and height, or area
  outlet: {diameter: 500 mm}
  # bearing_loss: 40 W           # taken from the shaft power
convert:                        # by the scale laws; a target may also have another size or gas
  - {name: catalogue, speed: 1450 rpm, density: 1.2 kg/m3}
guarantee:                      # remove this if there is no contract to judge
  conversion: catalogue
  volume_flow: 3.2 m3/s
  fan_pressure: 1040 Pa         # or static_pressure; a power or an efficiency may be added
  tolerance: {volume_flow: 2.5 %}
about: {customer: A made-up customer, date: 2026-11-18}   # free text, printed in the report
