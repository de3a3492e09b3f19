fangrid: 1
id: pitot-traverse
method: iso5801
category: B                     # free inlet, ducted outlet
inlet: {type: free}
outlet: {type: duct, diameter: 500 mm}
flowmeter:
  type: pitot                   # one column for each position: meter_dp_1 to meter_dp_24
  side: outlet
  pipe: 500 mm
  hole: 1 mm                    # of the tube's nose; it sets the least velocity
instruments:                    # what you leave out gets a default, and the budget says so
  barometer: {uncertainty: 50 Pa, distribution: rectangular}
  meter_dp: {uncertainty: [0.3 %, 0.05 %FS], range: 500 Pa, id: PT-12, calibrated_until: 2027-03-31}
  outlet_pressure: {uncertainty: 0.5 %}
  torque: {uncertainty: 0.5 %}
