fangrid: 1
id: rig-long
method: iso5801
category: A
inlet: {type: free}
outlet: {type: chamber, diameter: 2520 mm}
flowmeter:
  type: nozzles
  side: outlet
  nozzles: {N1: 270 mm, N2: 270 mm, N3: 270 mm, N4: 210 mm}
