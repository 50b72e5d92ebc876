# Written by: python -m scripts.freeze_release 0c80a57. Never edit it.
commands:
  copy:
    --help:
      choices: []
      takes: 0
    --lang:
      choices: [en, es]
      takes: null
    -h:
      choices: []
      takes: 0
    argument 1:
      choices: []
      takes: null
  design:
    --formats:
      choices: []
      takes: null
    --help:
      choices: []
      takes: 0
    --lang:
      choices: [en, es]
      takes: null
    --out:
      choices: []
      takes: null
    --parameter:
      choices: []
      takes: 2
    -h:
      choices: []
      takes: 0
    -p:
      choices: []
      takes: 2
    argument 1:
      choices: []
      takes: null
  new:
    --help:
      choices: []
      takes: 0
    --lang:
      choices: [en, es]
      takes: null
    -h:
      choices: []
      takes: 0
    argument 1:
      choices: []
      takes: null
    argument 2:
      choices: []
      takes: null
  parameters:
    --help:
      choices: []
      takes: 0
    --lang:
      choices: [en, es]
      takes: null
    -h:
      choices: []
      takes: 0
    argument 1:
      choices: []
      takes: null
  reproduce:
    --docx:
      choices: []
      takes: 0
    --file:
      choices: []
      takes: null
    --formats:
      choices: []
      takes: null
    --help:
      choices: []
      takes: 0
    --lang:
      choices: [en, es]
      takes: null
    --out:
      choices: []
      takes: null
    --parameter:
      choices: []
      takes: 2
    -f:
      choices: []
      takes: null
    -h:
      choices: []
      takes: 0
    -p:
      choices: []
      takes: 2
    argument 1:
      choices: []
      takes: '*'
item_keys:
  bore: [name, at, bore]
  delivery: [name, at, delivery, min_pressure]
  discharge: [name, at, discharge, efficiency, cooler, rating, min_suction]
  receipt: [name, at, receipt, composition, temperature, pressure]
  regulator: [name, at, regulator]
keys:
  compressor: [title, composition, gas_model, flow, suction_pressure, discharge_pressure, suction_temperature,
    altitude, min_suction_pressure, max_suction_pressure, min_discharge_pressure, max_discharge_pressure,
    min_suction_temperature, max_suction_temperature, stages, efficiency, clearance, intercooler_temperature,
    max_temperature, temperature_margin, max_ratio, heating, frames, cylinders, engines, derating, auxiliaries]
  expansion: [title, composition, gas_model, profile, length, altitude, roughness, efficiency, friction,
    ground_temperature, heat_transfer, inlet_pressure, inlet_temperature, delivery_pressure, max_velocity,
    outside_diameter, wall, maop, target_flow, current_flow, station_position, station_efficiency, cooler,
    max_ratio, min_suction, station_price, station_upkeep, standby_units, standby_share, rating_margin,
    loop_price, loop_upkeep, discount_rate, years]
  lateral: [title, composition, gas_model, profile, length, altitude, roughness, efficiency, friction,
    ground_temperature, heat_transfer, inlet_pressure, inlet_temperature, delivery_pressure, max_velocity,
    flow, grade, location_class, nominal_size, wall, min_wall, corrosion_allowance, joint, upstream_maop,
    upstream_temperature, investment, cost_per_inch_metre, gas_margin, upkeep, load_factor, discount_rate,
    years]
  liquid: [title, stations, pumps_at, outside_diameter, wall, roughness, density, viscosity, flow, max_pressure,
    suction_pressure, min_pressure, pump_efficiency, pump_curve, flow_increase, dose_curve, station_cost,
    agent_price, agent_density, hours_per_month]
  trunk: [title, composition, gas_model, profile, length, altitude, roughness, efficiency, friction, ground_temperature,
    heat_transfer, inlet_pressure, inlet_temperature, delivery_pressure, max_velocity, bore, flow, mop,
    along]
names:
  pipelib.cli:main: {call: (arguments=...)}
  pipelib.design:Assumed:
    attributes: [value]
    call: (value)
    fields: [value]
  pipelib.design:CompressorDesign:
    call: (*, inputs, checks, stages, tried, site, offers, best, engine)
    methods: {sensitivity: (self)}
  pipelib.design:Design:
    attributes: [checks, holds, inputs, results]
    call: (*, inputs, checks)
    methods: {sensitivity: (self)}
  pipelib.design:ExpansionDesign:
    call: (*, inputs, checks, system, plant, base_capacity, station, loop, runs)
    methods: {loop_cost: '(self, km=..., **changes)', sensitivity: (self), serves: '(self, option)', station_cost: '(self,
        hp=..., **changes)'}
  pipelib.design:LateralDesign:
    call: (*, inputs, checks, pipe, candidates, line, run, highest_pressure, wall_required, let_down,
      appraisal)
    methods: {bores: '(self, flow, inlet_pressure=..., efficiency=...)', sensitivity: (self)}
  pipelib.design:LiquidDesign:
    call: (*, inputs, checks, head_loss, gradient, legs, gain)
    methods: {allowed: '(self, reduction=...)', attempt: '(self, reduction=...)', gain_from: '(self, reduction)',
      sensitivity: (self)}
  pipelib.design:TrunkDesign:
    call: (*, inputs, checks, line, run)
    methods: {sensitivity: (self)}
  pipelib.design:compressor: {call: (**inputs)}
  pipelib.design:expansion: {call: (**inputs)}
  pipelib.design:lateral: {call: (**inputs)}
  pipelib.design:liquid: {call: (**inputs)}
  pipelib.design:read_study: {call: '(path, changes=...)'}
  pipelib.design:trunk: {call: (**inputs)}
  pipelib.equations:AGAFlow:
    call: (*, length, gravity, temperature, z, rise=..., efficiency=..., base_pressure=..., base_temperature=...,
      roughness)
    methods: {bore: '(self, *, flow, inlet_pressure, outlet_pressure)', flow: '(self, *, inlet_pressure,
        outlet_pressure, bore)', inlet_pressure: '(self, *, flow, outlet_pressure, bore)', outlet_pressure: '(self,
        *, flow, inlet_pressure, bore)'}
  pipelib.equations:Barlow:
    call: (*, grade, location_class, joint=..., temperature=..., corrosion_allowance=..., atmosphere=...)
    methods: {listed: '(self, pressure, min_wall=...)', pressure: '(self, wall, outside_diameter)', select: '(self,
        bore, pressure)', wall: '(self, pressure, outside_diameter)'}
  pipelib.equations:DoseCurve:
    call: (a, b)
    methods: {dose: '(self, reduction)', fit: '(ppm, reduction)', reduction: '(self, ppm)'}
  pipelib.equations:GeneralFlow:
    call: (*, length, gravity, temperature, z, rise=..., efficiency=..., base_pressure=..., base_temperature=...,
      transmission)
    methods: {bore: '(self, *, flow, inlet_pressure, outlet_pressure)', flow: '(self, *, inlet_pressure,
        outlet_pressure, bore)', inlet_pressure: '(self, *, flow, outlet_pressure, bore)', outlet_pressure: '(self,
        *, flow, inlet_pressure, bore)'}
  pipelib.equations:LinePipe:
    call: (nominal_size, outside_diameter, wall)
    fields: [nominal_size, outside_diameter, wall]
  pipelib.equations:LiquidPipe:
    call: (*, bore, roughness, density, viscosity)
    methods: {flow: '(self, head_loss, length, reduction=...)', friction: '(self, flow, reduction=...)',
      head_loss: '(self, flow, length, reduction=...)', reynolds: '(self, flow)', velocity: '(self, flow)'}
  pipelib.equations:PanhandleA:
    attributes: [base_pressure, base_temperature, efficiency, elevation_parameter, equivalent_length,
      gravity, length, rise, temperature, z]
    call: (*, length, gravity, temperature, z, rise=..., efficiency=..., base_pressure=..., base_temperature=...)
    methods: {bore: '(self, *, flow, inlet_pressure, outlet_pressure)', flow: '(self, *, inlet_pressure,
        outlet_pressure, bore)', inlet_pressure: '(self, *, flow, outlet_pressure, bore)', outlet_pressure: '(self,
        *, flow, inlet_pressure, bore)'}
  pipelib.equations:PanhandleB:
    call: (*, length, gravity, temperature, z, rise=..., efficiency=..., base_pressure=..., base_temperature=...)
    methods: {bore: '(self, *, flow, inlet_pressure, outlet_pressure)', flow: '(self, *, inlet_pressure,
        outlet_pressure, bore)', inlet_pressure: '(self, *, flow, outlet_pressure, bore)', outlet_pressure: '(self,
        *, flow, inlet_pressure, bore)'}
  pipelib.equations:PumpCurve:
    attributes: [coefficients]
    call: (coefficients)
    methods: {fit: '(flow, head)', head: '(self, flow)'}
  pipelib.equations:Weymouth:
    call: (*, length, gravity, temperature, z, rise=..., efficiency=..., base_pressure=..., base_temperature=...)
    methods: {bore: '(self, *, flow, inlet_pressure, outlet_pressure)', flow: '(self, *, inlet_pressure,
        outlet_pressure, bore)', inlet_pressure: '(self, *, flow, outlet_pressure, bore)', outlet_pressure: '(self,
        *, flow, inlet_pressure, bore)'}
  pipelib.equations:actual_flow: {call: '(flow, pressure, temperature, *, z)'}
  pipelib.equations:adiabatic_work: {call: '(ratio, temperature, *, gravity, k)'}
  pipelib.equations:affinity_laws: {call: (speed_ratio)}
  pipelib.equations:aga_friction: {call: (relative_roughness)}
  pipelib.equations:aged_efficiency: {call: (years)}
  pipelib.equations:aged_roughness: {call: '(roughness, growth_per_year, years)'}
  pipelib.equations:atmospheric_pressure: {call: (altitude)}
  pipelib.equations:benefit_cost_ratio: {call: '(rate, cash_flows)'}
  pipelib.equations:cnga_z: {call: '(pressure, temperature, *, gravity)'}
  pipelib.equations:colebrook_friction: {call: '(reynolds, relative_roughness)'}
  pipelib.equations:compression_power: {call: '(flow, ratio, temperature, *, k, z, efficiency, mechanical_efficiency=...)'}
  pipelib.equations:cylinder_bore: {call: '(swept, *, stroke, rod, speed)'}
  pipelib.equations:discharge_temperature: {call: '(ratio, temperature, *, k, efficiency=..., z_suction=...,
      z_discharge=...)'}
  pipelib.equations:displacement: {call: '(bore, *, stroke, rod, speed)'}
  pipelib.equations:erosional_velocity: {call: '(density, c=...)'}
  pipelib.equations:flow_per_unit: {call: '(flow, units)'}
  pipelib.equations:flow_split: {call: '(lengths, bores)'}
  pipelib.equations:friction_factor: {call: '(reynolds, relative_roughness, law=...)'}
  pipelib.equations:gas_density: {call: '(pressure, temperature, *, gravity, z)'}
  pipelib.equations:gas_gravity: {call: (molar_mass)}
  pipelib.equations:ideal_k: {call: (molar_heat_capacity)}
  pipelib.equations:irr: {call: (cash_flows)}
  pipelib.equations:isothermal_work: {call: '(ratio, temperature, *, gravity)'}
  pipelib.equations:laminar_friction: {call: (reynolds)}
  pipelib.equations:lee_viscosity: {call: '(density, temperature, molar_mass)'}
  pipelib.equations:mean_pressure: {call: '(inlet, outlet)'}
  pipelib.equations:modified_colebrook_friction: {call: '(reynolds, relative_roughness)'}
  pipelib.equations:npv: {call: '(rate, cash_flows)'}
  pipelib.equations:parallel_bore: {call: '(lengths, bores)'}
  pipelib.equations:payback: {call: (cash_flows)}
  pipelib.equations:polytropic_work: {call: '(ratio, temperature, *, gravity, n)'}
  pipelib.equations:present_cost: {call: '(capital, yearly, rate, years)'}
  pipelib.equations:pseudocritical: {call: (composition)}
  pipelib.equations:reynolds_number: {call: '(flow, bore, *, gravity, viscosity, base_pressure=..., base_temperature=...)'}
  pipelib.equations:rod_loads: {call: '(bore, rod, *, suction_pressure, discharge_pressure)'}
  pipelib.equations:series_length: {call: '(lengths, bores, bore)'}
  pipelib.equations:stage_duties: {call: '(flow, suction_pressure, discharge_pressure, suction_temperature,
      *, stages, critical, k, clearance, efficiency, intercooler_temperature)'}
  pipelib.equations:stage_ratio: {call: '(overall_ratio, stages)'}
  pipelib.equations:stages_needed: {call: '(overall_ratio, temperature, *, k, intercooler_temperature,
      max_ratio=..., max_temperature=...)'}
  pipelib.equations:standing_katz_z: {call: '(reduced_pressure, reduced_temperature)'}
  pipelib.equations:station_ratio: {call: '(suction_pressure, discharge_pressure, *, suction_loss=...,
      discharge_loss=...)'}
  pipelib.equations:swamee_jain_friction: {call: '(reynolds, relative_roughness)'}
  pipelib.equations:transmission_factor: {call: (friction)}
  pipelib.equations:unit_transport_cost: {call: '(capital, yearly, volume, years, rate=...)'}
  pipelib.equations:valve_spacing: {call: (location_class)}
  pipelib.equations:virk_friction: {call: (reynolds)}
  pipelib.equations:volumetric_efficiency: {call: '(ratio, *, k, clearance, z_ratio=...)'}
  pipelib.notebook.studies:CompressorReport:
    call: (file=..., changes=...)
    methods: {close: (self), figure: '(self, name, caption, x=..., y=..., height=..., names=...)', inputs: (self),
      machines: (self), method: (**inputs), opening: (self), results: (self), sensitivity: (self), sketch: (self),
      steps: (self), warn: '(self, sentence, **fields)'}
  pipelib.notebook.studies:ExpansionReport:
    call: (file=..., changes=...)
    methods: {close: (self), figure: '(self, name, caption, x=..., y=..., height=..., names=...)', inputs: (self),
      method: (**inputs), opening: (self), option_steps: (self), pipe_steps: (self), results: (self),
      sensitivity: (self), sketch: (self), warn: '(self, sentence, **fields)'}
  pipelib.notebook.studies:LateralReport:
    call: (file=..., changes=...)
    methods: {choice: (self), close: (self), figure: '(self, name, caption, x=..., y=..., height=...,
        names=...)', inputs: (self), method: (**inputs), money_steps: (self), opening: (self), pipe_steps: (self),
      results: (self), sensitivity: (self), sketch: (self), wall_steps: (self), warn: '(self, sentence,
        **fields)'}
  pipelib.notebook.studies:LiquidReport:
    call: (file=..., changes=...)
    methods: {close: (self), figure: '(self, name, caption, x=..., y=..., height=..., names=...)', inputs: (self),
      method: (**inputs), opening: (self), results: (self), sensitivity: (self), sketch: (self), steps: (self),
      warn: '(self, sentence, **fields)'}
  pipelib.notebook.studies:TrunkReport:
    call: (file=..., changes=...)
    methods: {close: (self), figure: '(self, name, caption, x=..., y=..., height=..., names=...)', inputs: (self),
      method: (**inputs), opening: (self), pipe_steps: (self), results: (self), sensitivity: (self), sketch: (self),
      station_steps: (self), warn: '(self, sentence, **fields)'}
  pipelib.notebook:Case:
    call: (name)
    methods: {assumptions: (self), check_gas: '(self, where, gas, *states)', close: (self), conclude: '(self,
        verdict, *sentences, **fields)', figure: '(self, name, caption, x=..., y=..., height=..., names=...)',
      finding: '(self, title, claim, /, remedy=..., rests_on=..., **fields)', follows: '(self, answer,
        headline, *reasons, **fields)', glance: (self), parameters: '(self, namespace)', read: '(self,
        file)', results: '(self, **answers)', sensitivity: '(self, margin, **inputs)', sliders: '(self,
        figure, draw, **ranges)', thin: '(self, route, points=...)', warn: '(self, sentence, **fields)',
      worksheet: '(self, symbols=..., **given)'}
  pipelib.notebook:ClaimsFailed:
    bases: [AssertionError, Exception]
    call: '(message=..., /)'
  pipelib.notebook:Exercise:
    call: (expected, *, hint, solution, within=..., mistakes=..., atmosphere=...)
    methods: {check: '(self, answer)', mark: '(self, answer)'}
  pipelib.notebook:FAHRENHEIT: {}
  pipelib.notebook:FANNING: {}
  pipelib.notebook:GAUGE: {}
  pipelib.notebook:OUTSIDE_DIAMETER: {}
  pipelib.notebook:Sketch:
    call: (ax, bottom, top)
    methods: {box: '(self, x, y, width=..., height=..., fill=...)', compressor: '(self, x, y)', note: '(self,
        x, y, text, to=..., **style)', pipe: '(self, *corners, new=...)', pump: '(self, x, y)', valve: '(self,
        x, y)'}
  pipelib.notebook:SlipToFind:
    call: (printed, options, *, hint, solution, within=...)
    methods: {check: '(self, answer)', mark: '(self, answer)'}
  pipelib.notebook:Uncertain:
    call: (label, base, low, high)
    fields: [label, base, low, high]
  pipelib.notebook:dose_curve: {call: '(ax, given, curve, needs)'}
  pipelib.notebook:end_to_end: {call: '(runs, column)'}
  pipelib.notebook:fill: {call: '(template, /, **fields)'}
  pipelib.notebook:label: {call: '(ax, x, y, text, side=..., **style)'}
  pipelib.notebook:limit: {call: '(ax, value, text, side=..., at=..., axis=...)'}
  pipelib.notebook:plain: {call: (text)}
  pipelib.notebook:points: {call: '(ax, x, y, name, marker=..., **style)'}
  pipelib.notebook:pressure_steps: {call: '(ax, x, arriving, leaving, name)'}
  pipelib.notebook:say: {call: '(*sentences, **fields)'}
  pipelib.notebook:sentence: {call: '(*templates, **fields)'}
  pipelib.notebook:solution: {call: '(*sentences, **fields)'}
  pipelib.notebook:table: {call: '(header, rows, decimals=...)'}
  pipelib.notebook:waterfall: {call: '(ax, stages, decimals=...)'}
  pipelib.simulation:BoreChange:
    attributes: [at, bore, name]
    call: (at, bore, *, name=...)
  pipelib.simulation:Capacity:
    call: (flow, key, item)
    fields: [flow, key, item]
  pipelib.simulation:Check:
    call: (key, value, limit, is_ceiling, item=..., stated=...)
    fields: [key, value, limit, is_ceiling, item, stated]
  pipelib.simulation:Compression: {call: '(power, ratio, discharge_temperature, outlet_temperature, cooler_duty)'}
  pipelib.simulation:Compressor: {call: '(at, discharge, efficiency=..., cooler=..., rating=..., min_suction=...,
      *, name=...)'}
  pipelib.simulation:Delivery:
    attributes: [at, flow, min_pressure, name]
    call: (at, flow, min_pressure=..., *, name=...)
  pipelib.simulation:Expansion:
    call: (pipe, gas, inlet_pressure, outlet_pressure, inlet_temperature, max_velocity=...)
    methods: {loop_capacity: '(self, length, bore)', loop_length: '(self, flow, bore)', station_capacity: '(self,
        station, position)', station_duty: '(self, station, flow, position=...)'}
  pipelib.simulation:Gas:
    call: (composition, model=...)
    methods: {density: '(self, pressure, temperature)', dew_point: '(self, pressure)', heat_capacity: '(self,
        pressure, temperature)', heat_capacity_ratio: '(self, pressure, temperature)', joule_thomson: '(self,
        pressure, temperature)', mass_flow: '(self, flow)', standard_flow: '(self, flow)', viscosity: '(self,
        pressure, temperature)', z: '(self, pressure, temperature)'}
  pipelib.simulation:GasLine:
    call: (pipe, gas, along=..., mop=..., delivery_pressure=..., max_velocity=...)
    methods: {capacity: '(self, inlet_pressure, inlet_temperature)', least_discharge: '(self, flow, inlet_pressure,
        inlet_temperature)', solve: '(self, flow, inlet_pressure, inlet_temperature)'}
  pipelib.simulation:LineRun: {call: '(points, outlet_pressure, outlet_temperature, outlet_flow, total_power,
      max_pressure, max_velocity, feasible, checks, _walk)'}
  pipelib.simulation:LoopRun:
    call: (flow, length, share, max_velocity)
    fields: [flow, length, share, max_velocity]
  pipelib.simulation:Pipe: {call: '(*, bore, roughness=..., length=..., rise=..., profile=..., ground_temperature=...,
      heat_transfer=..., friction=..., efficiency=...)'}
  pipelib.simulation:Point:
    call: (item, gas, inlet_pressure, inlet_temperature, inlet_flow, outlet_pressure, outlet_temperature,
      outlet_flow, power, hottest)
    fields: [item, gas, inlet_pressure, inlet_temperature, inlet_flow, outlet_pressure, outlet_temperature,
      outlet_flow, power, hottest]
  pipelib.simulation:ProductsLine:
    call: (*, stations, pipe, pump=..., suction_pressure, min_pressure=...)
    methods: {capacity: '(self, max_pressure, reduction=...)', discharge_needed: '(self, flow, reduction=...)',
      gradient: '(self, flow, reduction=..., max_pressure=...)', operating_point: '(self, reduction=...)',
      system_head: '(self, flow, reduction=...)'}
  pipelib.simulation:Receipt:
    attributes: [at, flow, gas, name, pressure, temperature]
    call: (at, flow, gas=..., temperature=..., pressure=..., *, name=...)
  pipelib.simulation:Regulator:
    attributes: [at, name, set_point]
    call: (at, set_point, *, name=...)
  pipelib.simulation:Run: {call: '(outlet_pressure, outlet_temperature, max_pressure, max_velocity, feasible,
      _problem)'}
  pipelib.simulation:Station: {call: '(*, maop, efficiency, outlet_temperature, min_suction=..., max_ratio=...)'}
  pipelib.simulation:StationRun:
    call: (flow, position, suction_pressure, suction_temperature, discharge_pressure, ratio, power, max_velocity,
      limit)
    fields: [flow, position, suction_pressure, suction_temperature, discharge_pressure, ratio, power,
      max_velocity, limit]
  pipelib.simulation:Stream:
    call: (gas, flow, temperature)
    fields: [gas, flow, temperature]
  pipelib.simulation:capacity: {call: '(pipe, gas, inlet_pressure, outlet_pressure, inlet_temperature)'}
  pipelib.simulation:compress: {call: '(gas, flow, *, suction_pressure, suction_temperature, discharge_pressure,
      efficiency, cooler_temperature=...)'}
  pipelib.simulation:mix: {call: '(*streams, pressure)'}
  pipelib.simulation:required_inlet_pressure: {call: '(pipe, gas, flow, outlet_pressure, inlet_temperature)'}
  pipelib.simulation:simulate: {call: '(pipe, gas, flow, inlet_pressure, inlet_temperature)'}
  pipelib.simulation:throttle: {call: '(gas, *, inlet_pressure, inlet_temperature, outlet_pressure)'}
  pipelib.tables:Profile:
    call: (distance, elevation, *, in_feet=..., plan=...)
    methods: {between: '(self, start, end)', elevation_at: '(self, distance)', thinned: '(self, points)'}
  pipelib.tables:read_composition: {call: (path)}
  pipelib.tables:read_cylinders: {call: (path)}
  pipelib.tables:read_dose_curve: {call: (path)}
  pipelib.tables:read_engines: {call: (path)}
  pipelib.tables:read_frames: {call: (path)}
  pipelib.tables:read_profile: {call: (path)}
  pipelib.tables:read_pump_curve: {call: (path)}
  pipelib.tables:read_stations: {call: (path)}
  pipelib.units:Quantity: {}
  pipelib.units:QuantityLike: {}
  pipelib.units:gauge: {call: '(pressure, atmosphere=...)'}
  pipelib.units:quantity: {call: '(value, unit=..., *, atmosphere=...)'}
  pipelib:Expansion:
    call: (pipe, gas, inlet_pressure, outlet_pressure, inlet_temperature, max_velocity=...)
    methods: {loop_capacity: '(self, length, bore)', loop_length: '(self, flow, bore)', station_capacity: '(self,
        station, position)', station_duty: '(self, station, flow, position=...)'}
  pipelib:Gas:
    call: (composition, model=...)
    methods: {density: '(self, pressure, temperature)', dew_point: '(self, pressure)', heat_capacity: '(self,
        pressure, temperature)', heat_capacity_ratio: '(self, pressure, temperature)', joule_thomson: '(self,
        pressure, temperature)', mass_flow: '(self, flow)', standard_flow: '(self, flow)', viscosity: '(self,
        pressure, temperature)', z: '(self, pressure, temperature)'}
  pipelib:GasLine:
    call: (pipe, gas, along=..., mop=..., delivery_pressure=..., max_velocity=...)
    methods: {capacity: '(self, inlet_pressure, inlet_temperature)', least_discharge: '(self, flow, inlet_pressure,
        inlet_temperature)', solve: '(self, flow, inlet_pressure, inlet_temperature)'}
  pipelib:InfeasibleError:
    bases: [InputError, ValueError, Exception]
    call: (message=..., /, **fields)
  pipelib:InputError:
    bases: [ValueError, Exception]
    call: (message=..., /, **fields)
  pipelib:InputWarning:
    bases: [UserWarning, Warning, Exception]
    call: '(message=..., /)'
  pipelib:ModelWarning:
    bases: [UserWarning, Warning, Exception]
    call: '(message=..., /)'
  pipelib:Pipe: {call: '(*, bore, roughness=..., length=..., rise=..., profile=..., ground_temperature=...,
      heat_transfer=..., friction=..., efficiency=...)'}
  pipelib:ProductsLine:
    call: (*, stations, pipe, pump=..., suction_pressure, min_pressure=...)
    methods: {capacity: '(self, max_pressure, reduction=...)', discharge_needed: '(self, flow, reduction=...)',
      gradient: '(self, flow, reduction=..., max_pressure=...)', operating_point: '(self, reduction=...)',
      system_head: '(self, flow, reduction=...)'}
  pipelib:Profile:
    call: (distance, elevation, *, in_feet=..., plan=...)
    methods: {between: '(self, start, end)', elevation_at: '(self, distance)', thinned: '(self, points)'}
  pipelib:Station: {call: '(*, maop, efficiency, outlet_temperature, min_suction=..., max_ratio=...)'}
  pipelib:capacity: {call: '(pipe, gas, inlet_pressure, outlet_pressure, inlet_temperature)'}
  pipelib:compress: {call: '(gas, flow, *, suction_pressure, suction_temperature, discharge_pressure,
      efficiency, cooler_temperature=...)'}
  pipelib:gauge: {call: '(pressure, atmosphere=...)'}
  pipelib:mix: {call: '(*streams, pressure)'}
  pipelib:quantity: {call: '(value, unit=..., *, atmosphere=...)'}
  pipelib:read_composition: {call: (path)}
  pipelib:read_profile: {call: (path)}
  pipelib:required_inlet_pressure: {call: '(pipe, gas, flow, outlet_pressure, inlet_temperature)'}
  pipelib:simulate: {call: '(pipe, gas, flow, inlet_pressure, inlet_temperature)'}
  pipelib:throttle: {call: '(gas, *, inlet_pressure, inlet_temperature, outlet_pressure)'}
  pipelib:use_language: {call: '(language, subject=...)'}
parameters:
  compressor: [file, changes]
  ecebol: [flow, demand, inlet_pressure, outlet_pressure, temperature, upstream_maop, upstream_temperature,
    roughness, location_class, grade, corrosion_allowance, cost_per_inch_metre, upkeep, load_factor, gas_margin,
    discount_rate, years, composition, profile, length, altitude]
  expansion: [file, changes]
  gasyrg: [south_flow, export_flow, lateral_flow, inlet_pressure, inlet_temperature, lateral_pressure,
    export_pressure, delivery_pressure, max_delivery_pressure, max_delivery_temperature, mop, bore, roughness,
    lateral_bore, lateral_length, lateral_rise, ground_temperature, heat_transfer, cooler_temperature,
    villamontes_position, parapeti_position, huoche_position, villamontes_rating, parapeti_rating, future_flow,
    extra_flow, tariff, investment, discount_rate, years, composition, profile]
  lateral: [file, changes]
  liquid: [file, changes]
  novillero: [flow, suction_pressure, discharge_pressure, suction_temperature, min_suction_pressure, max_suction_pressure,
    min_discharge_pressure, max_discharge_pressure, min_suction_temperature, max_suction_temperature,
    altitude, clearance, efficiency, speed, intercooler_temperature, max_temperature, derating, auxiliaries,
    composition, frames, engines]
  psp: [gasoline_flow, diesel_flow, flow_increase, gasoline_density, diesel_density, gasoline_viscosity,
    diesel_viscosity, outside_diameter, wall, roughness, max_pressure, suction_pressure, min_pressure,
    station_cost, agent_price, hours_per_month, stations, pump_curve, dose_curve]
  tgp: [length, outside_diameter, wall, roughness, maop, delivery_pressure, max_velocity, max_ratio, min_suction,
    target_flow, efficiency, gas_temperature, ground_temperature, heat_transfer, standby_units, standby_share,
    rating_margin, rated_suction, rated_discharge, station_price, station_upkeep, loop_price, loop_upkeep,
    discount_rate, years, grade, composition]
  trunk: [file, changes]
records:
  compressor:
    entries[0]:
      attributes: [name, source, value]
      fields: [name, value, source]
      methods: {}
    report:
      attributes: [design, efficiency, given, title, units, untitled]
      methods: {close: (), figure: '(name, caption, x=..., y=..., height=..., names=...)', inputs: (),
        machines: (), method: (), opening: (), results: (), sensitivity: (), sketch: (), steps: (),
        warn: '(sentence, **fields)'}
    report.given:
      attributes: [altitude, atmosphere, auxiliaries, clearance, composition, cylinders, derating, discharge_pressure,
        duties, efficiency, engines, flow, frames, gas, gas_model, heating, intercooler_temperature, k,
        max_discharge_pressure, max_ratio, max_suction_pressure, max_suction_temperature, max_temperature,
        min_discharge_pressure, min_suction_pressure, min_suction_temperature, site, stages, suction_pressure,
        suction_temperature, temperature_margin, title]
      methods: {declared: (), entries: (), gave: (name), typed: (name), work: '(stages, *duty, **changes)'}
    report.given.composition:
      attributes: [total]
      methods: {}
    report.given.cylinders:
      attributes: [bore, frame, pressure_rating]
      fields: [frame, bore, pressure_rating]
      methods: {}
    report.given.engines:
      attributes: [model, power, speed]
      fields: [model, power, speed]
      methods: {}
    report.given.frames:
      attributes: [compression_load, max_bore, model, power, pressure_rating, rod, speed, stroke, tension_load,
        throws]
      fields: [model, throws, stroke, power, speed, compression_load, tension_load, rod, pressure_rating,
        max_bore]
      methods: {}
    report.given.gas:
      attributes: [composition, gravity, higher_heating_value, lower_heating_value, model, molar_mass]
      methods: {density: '(pressure, temperature)', dew_point: (pressure), heat_capacity: '(pressure,
          temperature)', heat_capacity_ratio: '(pressure, temperature)', joule_thomson: '(pressure, temperature)',
        mass_flow: (flow), standard_flow: (flow), viscosity: '(pressure, temperature)', z: '(pressure,
          temperature)'}
    report.units:
      attributes: [diameter, distance, flow, force, height, power, pressure, swept, temperature, velocity]
      methods: {like_flow: '(flow, gas=...)', restate: '(name, value, absolute=...)', scale_of: '(name,
          value)'}
    report.units.diameter:
      attributes: [absolute, decimals, step, unit, zero]
      methods: {of: (value)}
    solved:
      attributes: [best, checks, engine, holds, inputs, offers, power, results, site, stages, tried]
      methods: {sensitivity: ()}
    solved.best:
      attributes: [bores, counts, engine, faults, frame, listed, rated, rpm, shares]
      fields: [frame, engine, rpm, bores, counts, listed, rated, shares, faults]
      methods: {}
    solved.checks[0]:
      attributes: [is_ceiling, item, key, limit, met, spare, stated, value]
      fields: [key, value, limit, is_ceiling, item, stated]
      methods: {}
    solved.site:
      attributes: [engines, kept, need]
      fields: [engines, kept, need]
      methods: {}
    solved.stages[0]:
      attributes: [actual_flow, discharge_pressure, discharge_temperature, displacement, power, real_temperature,
        suction_pressure, suction_temperature, volumetric_efficiency, z_discharge, z_suction]
      fields: [suction_pressure, discharge_pressure, suction_temperature, discharge_temperature, z_suction,
        z_discharge, power, actual_flow, volumetric_efficiency, real_temperature]
      methods: {}
    study:
      attributes: [inputs, method]
      fields: [method, inputs]
      methods: {}
    swings[0]:
      attributes: [answers, high, key, low]
      fields: [key, low, high, answers]
      methods: {}
  ecebol:
    money:
      attributes: [break_even_tariff, cash_flows, investment, irr, npv, sold]
      fields: [investment, sold, break_even_tariff, cash_flows, npv, irr]
      methods: {}
    thesis_rule:
      attributes: [allowable_stress, atmosphere, corrosion_allowance, factors, grade, joint, location_class,
        temperature]
      methods: {listed: '(pressure, min_wall=...)', pressure: '(wall, outside_diameter)', select: '(bore,
          pressure)', wall: '(pressure, outside_diameter)'}
  expansion:
    report:
      attributes: [design, efficiency, given, title, units, untitled]
      methods: {close: (), figure: '(name, caption, x=..., y=..., height=..., names=...)', inputs: (),
        method: (), opening: (), option_steps: (), pipe_steps: (), results: (), sensitivity: (),
        sketch: (), warn: '(sentence, **fields)'}
    report.given:
      attributes: [altitude, atmosphere, bore, composition, cooler, current_flow, delivery_pressure, discount_rate,
        efficiency, friction, gas, gas_model, ground_temperature, heat_transfer, inlet_pressure, inlet_temperature,
        length, loop_price, loop_upkeep, maop, max_ratio, max_velocity, min_suction, outside_diameter,
        profile, rating_margin, roughness, route, site, standby_share, standby_units, station_efficiency,
        station_position, station_price, station_upkeep, target_flow, title, wall, years]
      methods: {declared: (), entries: (), gave: (name), pipe: '(bore, **changes)', ranges: (), typed: (name)}
    report.given.profile:
      attributes: [distance, elevation, in_feet, length, plan, rise]
      methods: {between: '(start, end)', elevation_at: (distance), thinned: (points)}
    solved:
      attributes: [base_capacity, checks, holds, inputs, loop, most_with_loop, most_with_station, needed,
        plant, results, runs, station, system]
      methods: {loop_cost: '(km=..., **changes)', sensitivity: (), serves: (option), station_cost: '(hp=...,
          **changes)'}
    solved.loop:
      attributes: [flow, length, max_velocity, share]
      fields: [flow, length, share, max_velocity]
      methods: {}
    solved.most_with_station:
      attributes: [discharge_pressure, flow, limit, max_velocity, position, power, ratio, suction_pressure,
        suction_temperature]
      fields: [flow, position, suction_pressure, suction_temperature, discharge_pressure, ratio, power,
        max_velocity, limit]
      methods: {}
    solved.plant:
      attributes: [efficiency, maop, max_ratio, min_suction, outlet_temperature]
      methods: {}
    solved.runs['line'][0]:
      attributes: [feasible, max_pressure, max_velocity, outlet_pressure, outlet_temperature, profile]
      methods: {}
    solved.system:
      attributes: [gas, inlet_pressure, inlet_temperature, max_velocity, outlet_pressure, pipe]
      methods: {loop_capacity: '(length, bore)', loop_length: '(flow, bore)', station_capacity: '(station,
          position)', station_duty: '(station, flow, position=...)'}
    solved.system.pipe:
      attributes: [bore, efficiency, friction, ground_temperature, heat_transfer, length, profile, rise,
        roughness]
      methods: {}
  gasyrg:
    assumed:
      attributes: []
      methods: {turns: '(name, margin, what)', uncertain: '(name, value=...)'}
    caption:
      attributes: [fields, template]
      methods: {}
    case:
      attributes: [assumed, data, ledger, name]
      methods: {assumptions: (), check_gas: '(where, gas, *states)', close: (), conclude: '(verdict, *sentences,
          **fields)', figure: '(name, caption, x=..., y=..., height=..., names=...)', finding: '(title,
          claim, /, remedy=..., rests_on=..., **fields)', follows: '(answer, headline, *reasons, **fields)',
        glance: (), parameters: (namespace), read: (file), results: (**answers), sensitivity: '(margin,
          **inputs)', sliders: '(figure, draw, **ranges)', thin: '(route, points=...)', warn: '(sentence,
          **fields)', worksheet: '(symbols=..., **given)'}
    draw:
      attributes: []
      methods: {box: '(x, y, width=..., height=..., fill=...)', compressor: '(x, y)', note: '(x, y, text,
          to=..., **style)', pipe: '(*corners, new=...)', pump: '(x, y)', valve: '(x, y)'}
    ecv:
      attributes: [cooler_duty, discharge_temperature, outlet_temperature, power, ratio]
      methods: {}
    ledger:
      attributes: []
      methods: {differs: '(id, value, gap=..., note=..., corrected=...)', input: '(id, value, note=...)',
        match: '(id, value, tolerance=..., note=..., *, start=...)', printed: (id), reproduce: '(id, value,
          corrected=..., note=...)', show: (), slip: '(id, as_printed, corrected, note=...)', tally: ()}
    main:
      attributes: [right]
      methods: {branch: (**values), given: (**values), rounded: (**values), step: '(equation, unit=...,
          claim=..., *, right=..., slip=..., note=..., carry=..., show=...)'}
    mixed:
      attributes: [flow, gas, temperature]
      fields: [gas, flow, temperature]
      methods: {}
    ranges['soil_warming']:
      attributes: [base, high, label, low]
      fields: [label, base, low, high]
      methods: {}
    ratio:
      attributes: [expected, mistakes]
      methods: {check: (answer), mark: (answer)}
    slip:
      attributes: [expected, options, printed]
      methods: {check: (answer), mark: (answer)}
    study:
      attributes: [base, scenarios, share, strongest]
      methods: {show: (decimals=...), tornado: (ax)}
  lateral:
    report:
      attributes: [design, efficiency, given, title, units, untitled]
      methods: {choice: (), close: (), figure: '(name, caption, x=..., y=..., height=..., names=...)',
        inputs: (), method: (), money_steps: (), opening: (), pipe_steps: (), results: (), sensitivity: (),
        sketch: (), wall_steps: (), warn: '(sentence, **fields)'}
    report.given:
      attributes: [altitude, atmosphere, composition, corrosion_allowance, cost_per_inch_metre, delivery_pressure,
        discount_rate, efficiency, flow, friction, gas, gas_margin, gas_model, grade, ground_temperature,
        heat_transfer, inlet_pressure, inlet_temperature, investment, joint, length, load_factor, location_class,
        max_velocity, min_wall, nominal_size, profile, roughness, route, site, title, upkeep, upstream_maop,
        upstream_temperature, wall, years]
      methods: {declared: (), entries: (), gave: (name), pipe: '(bore, **changes)', ranges: (), rule: (**changes),
        typed: (name)}
    solved:
      attributes: [appraisal, candidates, capacity, checks, highest_pressure, holds, inputs, let_down,
        line, pipe, results, run, wall_required]
      methods: {bores: '(flow, inlet_pressure=..., efficiency=...)', sensitivity: ()}
    solved.candidates[0]:
      attributes: [arrival_pressure, max_velocity, pipe, serves]
      fields: [pipe, arrival_pressure, max_velocity, serves]
      methods: {}
    solved.line:
      attributes: [along, delivery_pressure, gas, max_velocity, mop, pipe]
      methods: {capacity: '(inlet_pressure, inlet_temperature)', least_discharge: '(flow, inlet_pressure,
          inlet_temperature)', solve: '(flow, inlet_pressure, inlet_temperature)'}
    solved.pipe:
      attributes: [bore, nominal_size, outside_diameter, wall]
      fields: [nominal_size, outside_diameter, wall]
      methods: {}
    solved.run:
      attributes: [checks, feasible, holds, legs, max_pressure, max_velocity, outlet_flow, outlet_pressure,
        outlet_temperature, points, profile, total_power]
      methods: {}
  liquid:
    report:
      attributes: [design, efficiency, given, title, units, untitled]
      methods: {close: (), figure: '(name, caption, x=..., y=..., height=..., names=...)', inputs: (),
        method: (), opening: (), results: (), sensitivity: (), sketch: (), steps: (), warn: '(sentence,
          **fields)'}
    report.given:
      attributes: [agent, agent_density, agent_price, atmosphere, density, dose_curve, flow, flow_increase,
        hours_per_month, line, max_pressure, min_pressure, outside_diameter, pump, pump_curve, pump_efficiency,
        pumps_at, roughness, site, station_cost, stations, suction_pressure, title, viscosity, volume_flow,
        wall]
      methods: {declared: (), entries: (), gave: (name), typed: (name)}
    report.given.agent:
      attributes: [a, b]
      methods: {dose: (reduction), fit: '(ppm, reduction)', reduction: (ppm)}
    report.given.dose_curve:
      attributes: [ppm, reduction]
      fields: [ppm, reduction]
      methods: {}
    report.given.line:
      attributes: [min_pressure, pipe, pump, stations, suction_pressure]
      methods: {capacity: '(max_pressure, reduction=...)', discharge_needed: '(flow, reduction=...)',
        gradient: '(flow, reduction=..., max_pressure=...)', operating_point: (reduction=...), system_head: '(flow,
          reduction=...)'}
    report.given.line.pipe:
      attributes: [bore, density, roughness, viscosity]
      methods: {flow: '(head_loss, length, reduction=...)', friction: '(flow, reduction=...)', head_loss: '(flow,
          length, reduction=...)', reynolds: (flow), velocity: (flow)}
    report.given.stations:
      attributes: [distance, elevation, in_feet, name, plan, pump, pumps_stated]
      fields: [name, distance, elevation, pump]
      methods: {with_pumps: (places)}
    solved:
      attributes: [checks, gain, gradient, head_loss, holds, inputs, legs, results]
      methods: {allowed: (reduction=...), attempt: (reduction=...), gain_from: (reduction), sensitivity: ()}
    solved.gain:
      attributes: [agent_use, dose, flow, head_short, largest, reduction, untreated, without_agent]
      fields: [flow, reduction, dose, largest, untreated, without_agent, agent_use, head_short]
      methods: {}
    solved.gradient:
      attributes: [arriving, leaving, too_high, too_low]
      fields: [arriving, leaving, too_low, too_high]
      methods: {}
    solved.legs[0]:
      attributes: [back_pressure, discharge, end, head_loss, power, start, summit]
      fields: [start, end, head_loss, discharge, power, summit, back_pressure]
      methods: {}
  novillero:
    engine_told:
      attributes: []
      methods: {}
  psp:
    pump_points:
      attributes: [flow, head]
      fields: [flow, head]
      methods: {}
    tried:
      attributes: [by_pipe, by_pump, flow, full_speed, full_speed_peak, low_point, needed, peak, reached,
        reduction]
      fields: [flow, reduction, by_pump, by_pipe, needed, full_speed, peak, full_speed_peak, low_point,
        reached]
      methods: {}
  tgp:
    equations['AGA']:
      attributes: [base_pressure, base_temperature, efficiency, elevation_parameter, equivalent_length,
        gravity, length, rise, roughness, temperature, z]
      methods: {bore: '(*, flow, inlet_pressure, outlet_pressure)', flow: '(*, inlet_pressure, outlet_pressure,
          bore)', inlet_pressure: '(*, flow, outlet_pressure, bore)', outlet_pressure: '(*, flow, inlet_pressure,
          bore)'}
    equations['Panhandle B']:
      attributes: [base_pressure, base_temperature, efficiency, elevation_parameter, equivalent_length,
        gravity, length, rise, temperature, z]
      methods: {bore: '(*, flow, inlet_pressure, outlet_pressure)', flow: '(*, inlet_pressure, outlet_pressure,
          bore)', inlet_pressure: '(*, flow, outlet_pressure, bore)', outlet_pressure: '(*, flow, inlet_pressure,
          bore)'}
    equations['Weymouth']:
      attributes: [base_pressure, base_temperature, efficiency, elevation_parameter, equivalent_length,
        gravity, length, rise, temperature, z]
      methods: {bore: '(*, flow, inlet_pressure, outlet_pressure)', flow: '(*, inlet_pressure, outlet_pressure,
          bore)', inlet_pressure: '(*, flow, outlet_pressure, bore)', outlet_pressure: '(*, flow, inlet_pressure,
          bore)'}
    unit_line:
      attributes: [base_pressure, base_temperature, efficiency, elevation_parameter, equivalent_length,
        gravity, length, rise, temperature, transmission, z]
      methods: {bore: '(*, flow, inlet_pressure, outlet_pressure)', flow: '(*, inlet_pressure, outlet_pressure,
          bore)', inlet_pressure: '(*, flow, outlet_pressure, bore)', outlet_pressure: '(*, flow, inlet_pressure,
          bore)'}
  trunk:
    report:
      attributes: [design, efficiency, given, title, units, untitled]
      methods: {close: (), figure: '(name, caption, x=..., y=..., height=..., names=...)', inputs: (),
        method: (), opening: (), pipe_steps: (), results: (), sensitivity: (), sketch: (), station_steps: (),
        warn: '(sentence, **fields)'}
    report.given:
      attributes: [along, altitude, atmosphere, bore, composition, delivery_pressure, efficiency, flow,
        friction, gas, gas_model, ground_temperature, heat_transfer, inlet_pressure, inlet_temperature,
        length, max_velocity, mop, profile, roughness, route, site, title]
      methods: {declared: (), entries: (), gave: (name), line: (), pipe: '(bore, **changes)', ranges: (),
        typed: (name)}
    report.given.along[0]:
      attributes: [at, atmosphere, cooler, discharge, efficiency, min_suction, name, rating, site]
      methods: {build: (gas), declared: (), entries: (), gave: (name), typed: (name)}
    report.given.along[1]:
      attributes: [at, atmosphere, delivery, min_pressure, name, site]
      methods: {build: (gas), declared: (), entries: (), gave: (name), typed: (name)}
    report.given.along[2]:
      attributes: [at, atmosphere, composition, name, pressure, receipt, site, temperature]
      methods: {build: (gas), declared: (), entries: (), gave: (name), typed: (name)}
    solved:
      attributes: [capacity, checks, holds, inputs, least_discharge, line, results, run, stations]
      methods: {sensitivity: ()}
    solved.capacity:
      attributes: [flow, item, key]
      fields: [flow, key, item]
      methods: {}
    solved.stations[0]:
      attributes: [gas, hottest, inlet_flow, inlet_pressure, inlet_temperature, item, outlet_flow, outlet_pressure,
        outlet_temperature, power]
      fields: [item, gas, inlet_pressure, inlet_temperature, inlet_flow, outlet_pressure, outlet_temperature,
        outlet_flow, power, hottest]
      methods: {}
    solved.stations[0].item:
      attributes: [at, cooler, discharge, efficiency, min_suction, name, rating]
      methods: {}
results:
  compressor:
    brake_power: [985.4218257, hp]
    frames_that_serve: [3.0, '']
    holds: [1.0, '']
    stage_1_discharge: [465.0583761, psia]
    stage_1_displacement: [600.5089011, ft3/min]
    stage_1_power: [481.826625, hp]
    stage_1_temperature: [209.932047, degF]
    stage_2_discharge: [1013.416085, psia]
    stage_2_displacement: [286.6218786, ft3/min]
    stage_2_power: [503.5952007, hp]
    stage_2_temperature: [250.9444484, degF]
    stage_ratio: [2.179115864, '']
    stages: [2.0, '']
    worst_corner_power: [1070.994461, hp]
  ecebol:
    bore_required: [3.979202698, in]
    break_even_tariff: [0.4193566436, USD/Mscf]
    capacity: [8.69044887, MMscfd]
    conclusion_holds: [100.0, '%']
    inlet_for_demand: [544.7340846, psia]
    investment: [4120507.013, USD]
    irr: [35.9453492, '%']
    molar_mass: [18.66838625, g/mol]
    nominal_size: [4.0, NPS]
    npv: [8516379.502, USD]
    regulator_temperature: [68.38561752, degF]
    selection_holds: [100.0, '%']
    wall_for_upstream_maop: [0.2146428571, in]
    wall_required: [0.1097435607, in]
    wall_selected: [0.125, in]
  expansion:
    base_capacity: [4.43219467, MMmcd]
    holds: [1.0, '']
    loop_length: [80.35402844, km]
    station_discharge: [85.93756998, bara]
    station_position: [35.75472472, km]
    station_power: [2089.885192, kW]
    station_suction: [65.48494819, bara]
  gasyrg:
    break_even_flow: [0.711546568, MMmcd]
    conclusion_holds: [32.78, '%']
    irr: [98.59550428, '%']
    north_flow: [28.5, MMmcd]
    npv: [8099321.982, USD]
    parapeti_discharge: [1430.146851, psia]
    parapeti_power: [12679.68007, hp]
    parapeti_suction: [1064.678945, psia]
    villamontes_power: [19339.68775, hp]
    villamontes_suction: [909.1096267, psia]
    wasted_power: [9379.151171, hp]
  lateral:
    arrival_pressure: [29.08387599, bara]
    arrival_temperature: [18.66055007, degC]
    capacity: [0.4968123797, MMmcd]
    highest_pressure: [40.74224093, bara]
    highest_velocity: [7.550728709, m/s]
    holds: [1.0, '']
    nominal_size: [6.0, '']
    outside_diameter: [168.275, mm]
    wall_required: [1.937002009, mm]
    wall_selected: [3.9624, mm]
  liquid:
    density: [840.0, kg/m**3]
    dose: [14.72369348, ppm]
    drag_reduction: [38.14095385, '%']
    head_loss: [1607.486465, m]
    highest_pressure: [92.91616589, bara]
    holds: [1.0, '']
    reynolds: [65574.79398, '']
    station_1_discharge: [92.91616589, bara]
    station_2_back_pressure: [4.569409036, bara]
    station_2_discharge: [84.1008096, bara]
    total_power: [633.6899132, kW]
    velocity: [1.489369104, m/s]
  novillero:
    bore_required: [6.304304186, in]
    brake_power: [840.6959406, hp]
    conclusion_holds: [66.55, '%']
    frames_that_serve: [47.0, '-']
    molar_mass: [18.11597561, g/mol]
    stages: [1.0, '-']
    stages_over_range: [1.0, '-']
    volumetric_efficiency: [74.65992375, '%']
    worst_corner_power: [1079.423728, hp]
  psp:
    capital_cost: [422860.0, Bs]
    conclusion_holds: [30.8, '%']
    diesel_agent: [61.51566196, L/month]
    diesel_dose: [7.31838977, ppm]
    diesel_drag_reduction: [38.44755709, '%']
    diesel_head_loss: [98.57304006, m]
    diesel_largest_gain: [111.409199, '%']
    gasoline_agent: [45.22738044, L/month]
    gasoline_dose: [7.233704978, ppm]
    gasoline_drag_reduction: [38.1896279, '%']
    gasoline_head_loss: [61.32220722, m]
    gasoline_largest_gain: [94.88158, '%']
  tgp:
    base_capacity: [200.0008748, MMscfd]
    cheapest_loop_diameter: [18.0, in]
    conclusion_holds: [50.12, '%']
    loop_cost: [75091978.13, USD]
    loop_length: [66.62201655, km]
    most_with_one_station: [297.7413955, MMscfd]
    station_cost: [75063557.19, USD]
    station_position: [50.13385456, km]
    station_power: [6231.610678, hp]
  trunk:
    arrival_flow: [7.5, MMmcd]
    arrival_pressure: [61.92430674, bara]
    arrival_temperature: [18.91285665, degC]
    capacity: [8.803324127, MMmcd]
    highest_pressure: [85.96380482, bara]
    highest_velocity: [6.964876286, m/s]
    holds: [1.0, '']
    station_1_discharge: [85.96380482, bara]
    station_1_power: [3498.972615, kW]
    station_1_suction: [61.71121112, bara]
    total_power: [3498.972615, kW]
