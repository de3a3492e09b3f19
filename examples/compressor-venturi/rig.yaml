fangrid: 1
id: compressor-bay
method: compressor-flow
flowmeter:
  type: critical-venturi        # meter_pressure must be about 90 kPa gauge or more to choke it
  throat: 12.7 mm
  pipe: 65 mm
