title: "Novillero: selecting a backup compressor"
citation: >-
  Yoselin Mireya Arancibia Estrada, *Selección de un compresor reciprocante de respaldo (backup)
  para optimizar la operación y prevenir paros no programados en la estación de compresión de
  Novillero*, Universidad de San Francisco Xavier de Chuquisaca, 2023.
work: arancibia
question: Which reciprocating compressor should back up a station's only unit?
conclusion: >-
  the backup should be an Ariel JGE/2 compressor with two 7.375 in cylinders, driven by a Waukesha
  L5794GSI engine. The duty takes 811.7 hp, in one stage.
study: compressor
what_holds: >-
  The gas properties, the single stage and the rod loads stand, and the power nearly does. The slips
  in sizing the cylinders largely cancel.
key_figure: envelope
key_slips: [volumetric_efficiency, required_bore, discharge_temperature_abs]
gas_of: {flow: gas.csv}
tables:  # model-transcribed
  gas.csv: Table 9
  constants.csv: Tables 10 to 12 as printed, with the critical pressures of Annex E
  products.csv: the two columns of products in Table 11, as printed
  cylinders.csv: Tables 15 and 17 to 19
  frames.csv: >-
    Annexes A to C, mended as its notes say. Table 15 gives one cylinder rating for each of three
    families, which is applied to the whole family.
  engines.csv: Figure 6, mended as its notes say, and the further ratings of Annex D
  engine_heat.csv: >-
    Figure 6, in Btu for each hp·h: the fuel, and the heat to the jacket water, the oil cooler and the
    turbocharger's air cooler. The conversion shifts its headings, so we infer the columns from their
    order. Its copy in §2.3.2 has 7826 and 148 for the F3524GSI.
