fangrid: 1
id: catalogue
method: curve                   # state the uncertainty of the points under "instruments", if you know it
