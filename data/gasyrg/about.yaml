title: "GASYRG: moving a compressor on a trunk line"
citation: >-
  Jeanette Farfán Ramos, *Optimización y adecuación del Gasoducto Yacuiba – Río Grande (GASYRG)
  para garantizar el transporte de gas natural al mercado interno y externo*, Universidad Mayor de
  San Andrés, 2022.
work: farfan
question: Can a trunk line carry more by moving one compressor to another station?
conclusion: >-
  with one unit moved from Villamontes to Parapetí, the north of the line carries 28.5 MMmcd
  within its maximum operating pressure, the investment pays, and the line can take over the gas of
  its ageing neighbour.
what_holds: >-
  Every pressure of the hand calculation is reproduced. No slip reverses a decision. The gaps are
  misprints, or lie in tables quoted from the operator and the regulator.
study: trunk
key_figure: design_pressure
key_slips: [npv, irr, elevation_temperature]
gas_of:
  south_flow: gas_villamontes.csv
  export_flow: gas_villamontes.csv
  lateral_flow: gas_parapeti.csv
  future_flow: gas_parapeti.csv
  extra_flow: gas_parapeti.csv
tables:  # model-transcribed
  gas_parapeti.csv: Tables 2.2 and 4.11
  gas_villamontes.csv: Table 4.8
  route.csv: Table 4.12
  supply.csv: Tables 1.10 to 1.12
  budget.csv: Tables 5.2 to 5.4
  gscy_investment.csv: Table 1.14
  gscy_operation.csv: Table 1.16
  yearly_costs.csv: Tables 1.15, 1.17 and 1.18
  clerical.csv: the terms of the sums and conversions in chapters 1, 4 and 5
