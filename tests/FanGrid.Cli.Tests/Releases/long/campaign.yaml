fangrid: 1
name: "Made up, at 20° \0"
rig: rig.yaml
readings: readings.csv
fan:
  model: FG-600
  serial: '953784'
  impeller_diameter: 780 mm
  inlet: {diameter: 600 mm}
  outlet: {diameter: 600 mm}
convert:
- {name: catalogue, speed: 2950 rpm, density: 1.2 kg/m3}
