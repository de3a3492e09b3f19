fangrid: 1
id: inlet-chamber
method: iso5801
category: A                     # free inlet, free outlet
inlet: {type: chamber, diameter: 2000 mm}    # add "pressure: stagnation" if a Pitot tube reads inlet_pressure
outlet: {type: free}
flowmeter:
  type: nozzles
  side: inlet                   # meter_pressure is read just before the wall; suction is negative
  nozzles: {N1: 250 mm, N2: 200 mm, N3: 250 mm}   # the column "nozzles" says which were open
instruments:                    # what you leave out gets a default, and the budget says so
  barometer: {uncertainty: 50 Pa, distribution: rectangular}
  meter_dp: {uncertainty: [0.3 %, 0.05 %FS], range: 5000 Pa, id: PT-12, calibrated_until: 2027-03-31}
  inlet_pressure: {uncertainty: 0.5 %}
  torque: {uncertainty: 0.5 %}
