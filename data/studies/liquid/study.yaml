study: liquid
title: Diesel line to the plateau
stations: stations.csv
outside_diameter: 168.3 mm
wall: 7.1 mm
density: 840 kg/m3
viscosity: 3.5 cSt
flow: 100 m3/h
max_pressure: 95 barg
flow_increase: 0.3
dose_curve: dose.csv
