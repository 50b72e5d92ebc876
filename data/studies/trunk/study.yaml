study: trunk
title: Valley trunk line
composition: gas.csv
profile: route.csv
ground_temperature: 20 degC
heat_transfer: 2.5 W/m**2/K
bore: 489 mm
flow: 8 MMmcd
inlet_pressure: 85 barg
inlet_temperature: 30 degC
mop: 90 barg
delivery_pressure: 50 barg
along:
- name: Mid station
  at: 95 km
  discharge: 85 barg
  efficiency: 0.8
  cooler: 45 degC
  rating: 5000 kW
- name: Town gate
  at: 140 km
  delivery: 1.5 MMmcd
  min_pressure: 45 barg
- name: East field
  at: 170 km
  receipt: 1 MMmcd
  temperature: 25 degC
  composition: {C1: 87, C2: 7, C3: 2.5, N2: 1, CO2: 2.5}
