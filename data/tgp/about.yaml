title: "TgP: a compressor station or a loop"
citation: >-
  Rodolfo Junnior León Castro, *Estudio de ampliación de un sistema de transporte por ductos de gas
  natural de 200 MMSCFD de capacidad y 100 km de longitud*, Universidad Nacional de Ingeniería,
  Lima, 2014.
work: leon
question: Is it cheaper to expand a gas line by a compressor station or by a loop?
conclusion: >-
  a 6,173 hp compressor station at km 50 raises the line's capacity from 200 to 281.5 MMscfd, and
  costs much less than the 66.5 km of parallel pipe, or loop, that would do the same.
what_holds: >-
  Once fitted, our own model meets the simulator's runs, and no slip changes a decision.
study: expansion
key_figure: costs
key_slips: [station_km50_capex]
gas_of: {target_flow: gas.csv}
shown: {design_factors.csv: [place]}
tables:  # model-transcribed
  gas.csv: Table 2.7
  station_runs.csv: Table 4.5
  loop_runs.csv: Table 4.7
  design_factors.csv: part of Table 3.4; class 1 is its division 2
  critical_constants.csv: not the thesis's; from CoolProp's Peng-Robinson library
