fangrid: 1
id: compressor-bay
method: compressor-flow
flowmeter:
  type: isa1932                 # meter_pressure is the gauge pressure before it; meter_temperature is read after it
  throat: 38.1 mm
  pipe: 90 mm
  expansion: 0.0000185 1/K      # of the nozzle's metal; the throat was measured at 20 degC
  pulsation: 0.5 %              # what the buffer was sized for; remove it for a steady flow
