fangrid: 1
id: compressor-bay
method: compressor-flow
flowmeter:
  type: tank-filling            # or weighing, gas-holder, volume-meter
  volume: 1.02 m3
