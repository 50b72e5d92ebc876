title: "ECEBOL: sizing a cement plant's gas lateral"
citation: >-
  José Gabriel Aliaga Fabiani, *Diseño y simulación del gasoducto El SEDEM-ECEBOL*, Universidad
  Mayor de San Andrés, 2021.
work: aliaga
question: What pipe does a cement plant's gas lateral need, and does it pay?
conclusion: >-
  A 4 in pipe (NPS 4) with a 0.125 in wall carries the design flow of 7.3 million standard cubic feet
  a day (MMscfd). The project pays, with a net present value (NPV) of 17.7 billion.
what_holds: >-
  The pipe's size comes out step by step, and our simulation matches HYSYS with nothing fitted.
  The slips that matter are in the economic appraisal and in the length given to PIPEPHASE.
study: lateral
key_figure: sizing
key_slips: [gross_income, irr_percent, length_for_pipephase]
gas_of: {flow: gas_caigua.csv, demand: gas_caigua.csv}
tables:  # model-transcribed
  gas_caigua.csv: Table 5.1, the average
  gas_trunk.csv: Table 5.2
  gas_hysys.csv: Table 6.1
  route.csv: Table 6.6, on the inlet's altitude of §5.1
  budget.csv: Table 7.11
