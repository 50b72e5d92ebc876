study: lateral
title: Lateral to a brickworks
composition: gas.csv
profile: route.csv
ground_temperature: 20 degC
heat_transfer: 2.5 W/m**2/K
flow: 0.4 MMmcd
inlet_pressure: 40 barg
inlet_temperature: 20 degC
delivery_pressure: 20 barg
grade: X42
location_class: 2
