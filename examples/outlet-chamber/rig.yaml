fangrid: 1
id: outlet-chamber
method: iso5801
category: A                     # free inlet, free outlet
inlet: {type: free}
outlet: {type: chamber, diameter: 2400 mm}   # outlet_pressure is read here
flowmeter:
  type: nozzles
  side: outlet                  # meter_pressure and meter_temperature are read just before the wall
  nozzles: {N1: 250 mm, N2: 200 mm, N3: 250 mm}   # the column "nozzles" says which were open
instruments:                    # what you leave out gets a default, and the budget says so
  barometer: {uncertainty: 50 Pa, distribution: rectangular}
  meter_dp: {uncertainty: [0.3 %, 0.02 %FS], range: 5000 Pa, id: PT-12, calibrated_until: 2027-03-31}
  outlet_pressure: {uncertainty: 0.5 %}
  torque: {uncertainty: 0.5 %}
