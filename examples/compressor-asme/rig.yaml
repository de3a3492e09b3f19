fangrid: 1
id: compressor-bay
method: compressor-flow
flowmeter:
  type: asme-nozzle
  throat: 50.8 mm
  pipe: 250 mm                  # four throats or more
  line: D                       # A to N, read from Figure 10 of the standard; or give "coefficient"
