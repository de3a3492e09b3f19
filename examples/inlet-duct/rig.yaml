fangrid: 1
id: inlet-duct
method: iso5801
category: C                     # ducted inlet, free outlet
inlet: {type: duct, diameter: 500 mm, loss: common}   # inlet_pressure is read here; suction is negative
outlet: {type: free}
flowmeter:
  type: conical-inlet           # or quadrant-inlet, orifice-inlet-corner, orifice-inlet-wall
  throat: 500 mm
instruments:                    # what you leave out gets a default, and the budget says so
  barometer: {uncertainty: 50 Pa, distribution: rectangular}
  meter_dp: {uncertainty: [0.3 %, 0.05 %FS], range: 500 Pa, id: PT-12, calibrated_until: 2027-03-31}
  inlet_pressure: {uncertainty: 0.5 %}
