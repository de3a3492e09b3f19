# GB/T 15335: leakage and resistance of a mine ventilation duct. One point is one run; take three or more.
# The readings are made up. Put your own in readings.csv, one row a reading, each header with its unit.
fangrid: 1
name: Leakage test of a made-up duct
rig: rig.yaml
readings: readings.csv          # or an .xlsx or .lvm file
duct:
  model: MD-600
  diameter: 600 mm
  length: 104 m                 # between the meters; 100 m or more
  section_spacing: 80 m         # between sections A and B; 50 m or more
about: {date: 2026-11-18}
