# The works that a report may cite. We opened each, unless `cited_in` names the thesis from whose
# bibliography it is taken; the list of references then says so. `package` is a library that we run.
works:
  aliaga:
    author: Aliaga Fabiani
    year: 2021
    entry: Aliaga Fabiani, J. G. (2021). *Diseño y simulación del gasoducto El SEDEM-ECEBOL*. Universidad Mayor de San Andrés, La Paz.
  arancibia:
    author: Arancibia Estrada
    year: 2023
    entry: Arancibia Estrada, Y. M. (2023). *Selección de un compresor reciprocante de respaldo (backup) para optimizar la operación y prevenir paros no programados en la estación de compresión de Novillero*. Universidad de San Francisco Xavier de Chuquisaca, Sucre.
  cuba:
    author: Cuba Cortez
    year: 2023
    entry: Cuba Cortez, L. F. (2023). *Selección de un agente reductor de fricción para el incremento del caudal de combustibles líquidos a través del poliducto Sucre-Potosí*. Universidad de San Francisco Xavier de Chuquisaca, Sucre.
  farfan:
    author: Farfán Ramos
    year: 2022
    entry: Farfán Ramos, J. (2022). *Optimización y adecuación del Gasoducto Yacuiba – Río Grande (GASYRG) para garantizar el transporte de gas natural al mercado interno y externo*. Universidad Mayor de San Andrés, La Paz.
  leon:
    author: León Castro
    year: 2014
    entry: León Castro, R. J. (2014). *Estudio de ampliación de un sistema de transporte por ductos de gas natural de 200 MMSCFD de capacidad y 100 km de longitud*. Universidad Nacional de Ingeniería, Lima.
  rotating-machinery:
    author: rotating-machinery.com
    year: 2021
    entry: "rotating-machinery.com (2021). *Gas Turbine: ISO Rating and Site Rating*."
  trettel:
    author: Trettel
    year: 2020
    entry: Trettel, A. (2020). *Shear layer data compilation*. atrettel/sheardata, CC BY 4.0.
  b31.8:
    author: ASME
    year: 2013
    entry: ASME (2013). *ASME B31.8-2012. Gas Transmission and Distribution Piping Systems*. The American Society of Mechanical Engineers.
    cited_in: leon
  gpsa:
    author: Gas Processors Suppliers Association
    year: 2004
    entry: Gas Processors Suppliers Association (2004). *Engineering Data Book*. Tulsa.
    cited_in: arancibia
  menon:
    author: Menon
    year: 2005
    entry: Menon, E. S. (2005). *Gas Pipeline Hydraulics*. doi:10.1201/9781420038224.
    cited_in: farfan
  coolprop: {author: CoolProp, package: CoolProp}
  fluids: {author: fluids, package: fluids}
  matplotlib: {author: Matplotlib, package: matplotlib}
  numpy: {author: NumPy, package: numpy}
  pint: {author: Pint, package: pint}
  pipelib: {author: pipelib, package: pipelib}
  scipy: {author: SciPy, package: scipy}

# The works that are cited for each subject.
subjects:
  atmosphere: [fluids]
  barlow: [b31.8, leon]
  colebrook: [farfan]
  compression: [farfan, menon]
  darcy-weisbach: [cuba]
  drag-reduction: [cuba]
  flow-equation: [farfan, menon]
  gas-properties: [coolprop]
  loops: [leon]
  modified-colebrook: [farfan]
  named-flow-equations: [aliaga]
  present-value: [farfan]
  reciprocating: [arancibia, gpsa]
  viscosity: [aliaga]
