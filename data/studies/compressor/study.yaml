study: compressor
title: Gathering booster
composition: gas.csv
flow: 10 MMscfd
suction_pressure: 200 psig
discharge_pressure: 1000 psig
suction_temperature: 85 degF
altitude: 2500 ft
min_suction_pressure: 180 psig
max_suction_temperature: 100 degF
frames: frames.csv
cylinders: cylinders.csv
engines: engines.csv
