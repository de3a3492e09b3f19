fangrid: 1
id: duct-line
method: duct-leakage
pressure: positive              # or negative, for a duct under suction
# Venturi nozzles; name several for meters in parallel. Each has channels such as U1_dp and U1_pressure.
# Uncalibrated they barely resolve a small leak. Add "calibration: {alpha: 1.021, uncertainty: 0.3 %}" from their certificates.
upstream:
  U1: {throat: 330 mm, pipe: 600 mm}
downstream:
  D1: {throat: 330 mm, pipe: 600 mm}
