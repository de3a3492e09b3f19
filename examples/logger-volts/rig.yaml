fangrid: 1
id: logger-volts
method: iso5801
category: A
inlet: {type: free}
outlet: {type: chamber, diameter: 2400 mm}
flowmeter: {type: nozzles, side: outlet, nozzles: {N1: 280 mm, N2: 250 mm}}
columns:                        # the logger's own headers
  101 (VDC): {channel: meter_dp, scale: [[0 V, 0 Pa], [10 V, 2000 Pa]]}
  102 (mA): {channel: [outlet_pressure, meter_pressure], scale: [[4 mA, 0 Pa], [20 mA, 2000 Pa]]}   # one tapping serves both
  103 (VDC): {channel: torque, zero: 0.012 V, factor: 5 N.m/V}
  104 (Hz): {channel: speed, factor: 1 rpm}   # 60 pulses a revolution
  105 (C): ambient_temperature
instruments:                    # these apply to the scaled values
  barometer: {uncertainty: 50 Pa, distribution: rectangular}
  meter_dp: {uncertainty: [0.3 %, 0.05 %FS], range: 2000 Pa}
  outlet_pressure: {uncertainty: 0.5 %}
  torque: {uncertainty: 0.5 %}
