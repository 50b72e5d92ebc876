title: "PSP: dosing a drag reducer"
citation: >-
  Luz Fernanda Cuba Cortez, *Selección de un agente reductor de fricción para el incremento del
  caudal de combustibles líquidos a través del poliducto Sucre-Potosí*, Universidad de San
  Francisco Xavier de Chuquisaca, 2023.
work: cuba
question: How much drag reducer raises a products line's flow by a third?
conclusion: >-
  the agent LP 100 is a reliable way to raise the flow by 33 %, with less loss and for little
  capital. The doses are 5.72 ppm in gasoline and 7.97 ppm in diesel.
what_holds: >-
  Both curve fits and nearly every hydraulic step come out to the last digit. The slip that matters
  most compares losses at two different flows, which makes the doses too small.
study: liquid
key_figure: gain
key_slips: [gasoline_drag_reduction, diesel_dra_head_loss_leg1]
tables:  # model-transcribed
  stations.csv: Table 4, whose 56.6 km is the second leg's length
  pump_curve.csv: Table 3
  dose_curve.csv: Table 9
  budget.csv: Table 11
