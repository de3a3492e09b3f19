fangrid: 1
id: both-ducts
method: iso5801
category: D                     # ducted inlet, ducted outlet
inlet: {type: duct, diameter: 500 mm}
outlet: {type: duct, diameter: 500 mm}
flowmeter:
  type: venturi-nozzle          # without a pipe it draws from the room
  throat: 400 mm
  calibration:                  # replaces the standard's coefficient and its uncertainty
    alpha: [[200000, 0.982], [500000, 0.985], [1500000, 0.987]]   # over the throat's Reynolds number
    uncertainty: 0.4 %
instruments:                    # what you leave out gets a default, and the budget says so
  barometer: {uncertainty: 50 Pa, distribution: rectangular}
  meter_dp: {uncertainty: [0.3 %, 0.05 %FS], range: 5000 Pa, id: PT-12, calibrated_until: 2027-03-31}
  outlet_pressure: {uncertainty: 0.5 %}
  torque: {uncertainty: 0.5 %}
  inlet_pressure: {uncertainty: 0.5 %}
