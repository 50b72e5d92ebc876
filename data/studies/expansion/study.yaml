study: expansion
title: More gas for the coast
composition: gas.csv
profile: route.csv
ground_temperature: 20 degC
heat_transfer: 2.5 W/m**2/K
outside_diameter: 406.4 mm
wall: 7.9 mm
inlet_pressure: 80 barg
inlet_temperature: 30 degC
maop: 85 barg
delivery_pressure: 45 barg
target_flow: 5.8 MMmcd
