fangrid: 1
id: outlet-duct
method: iso5801
category: B                     # free inlet, ducted outlet
inlet: {type: free}
outlet: {type: duct, diameter: 500 mm, loss: star}   # or "cell" with length and vane_thickness, or a measured number
flowmeter:
  type: orifice-corner          # or orifice-d-d2, venturi-nozzle, orifice-outlet
  side: outlet
  throat: 370 mm
  pipe: 500 mm
instruments:                    # what you leave out gets a default, and the budget says so
  barometer: {uncertainty: 50 Pa, distribution: rectangular}
  meter_dp: {uncertainty: [0.3 %, 0.05 %FS], range: 5000 Pa, id: PT-12, calibrated_until: 2027-03-31}
  outlet_pressure: {uncertainty: 0.5 %}
  torque: {uncertainty: 0.5 %}
