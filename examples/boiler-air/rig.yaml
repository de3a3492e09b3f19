fangrid: 1
id: boiler-1
method: temperature-rise
gas: air
recovery_factor: 0.65           # of the thermometers; or "probe: stagnation" for total-temperature probes
instruments:                    # one probe used at both planes has one id, and its error cancels in the rise
  inlet_temperature: {id: PT100-7, uncertainty: 0.1 K, distribution: rectangular}
  outlet_temperature: {id: PT100-7}
