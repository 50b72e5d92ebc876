# Written by: python -m scripts.freeze_release 258bbd9. Never edit it.
commands:
  copy:
    --help:
      choices: []
      takes: 0
    -h:
      choices: []
      takes: 0
    argument 1:
      choices: []
      takes: null
  parameters:
    --help:
      choices: []
      takes: 0
    -h:
      choices: []
      takes: 0
    argument 1:
      choices: []
      takes: null
  reproduce:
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
item_keys: {}
keys: {}
names:
  pipelib.cli:main: {call: (arguments=...)}
  pipelib.equations:AGAFlow:
    attributes: [base_pressure, base_temperature, efficiency, elevation_parameter, equivalent_length,
      gravity, length, rise, roughness, temperature, z]
    call: (*, length, gravity, temperature, z, rise=..., efficiency=..., base_pressure=..., base_temperature=...,
      roughness)
    methods: {bore: '(self, *, flow, inlet_pressure, outlet_pressure)', flow: '(self, *, inlet_pressure,
        outlet_pressure, bore)', inlet_pressure: '(self, *, flow, outlet_pressure, bore)', outlet_pressure: '(self,
        *, flow, inlet_pressure, bore)'}
  pipelib.equations:Barlow:
    call: (*, grade, location_class, joint=..., temperature=..., corrosion_allowance=..., atmosphere=...)
    methods: {listed: '(self, pressure)', pressure: '(self, wall, outside_diameter)', select: '(self,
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
    attributes: [base_pressure, base_temperature, efficiency, elevation_parameter, equivalent_length,
      gravity, length, rise, temperature, z]
    call: (*, length, gravity, temperature, z, rise=..., efficiency=..., base_pressure=..., base_temperature=...)
    methods: {bore: '(self, *, flow, inlet_pressure, outlet_pressure)', flow: '(self, *, inlet_pressure,
        outlet_pressure, bore)', inlet_pressure: '(self, *, flow, outlet_pressure, bore)', outlet_pressure: '(self,
        *, flow, inlet_pressure, bore)'}
  pipelib.equations:PumpCurve:
    call: (coefficients)
    methods: {fit: '(flow, head)', head: '(self, flow)'}
  pipelib.equations:Weymouth:
    attributes: [base_pressure, base_temperature, efficiency, elevation_parameter, equivalent_length,
      gravity, length, rise, temperature, z]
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
  pipelib.notebook:Case:
    call: (name)
    methods: {check_gas: '(self, where, gas, *states)', close: (self), conclude: '(self, verdict, *sentences)',
      figure: '(self, name, caption, x=..., y=..., height=..., names=...)', glance: (self), parameters: '(self,
        namespace)', read: '(self, file)', results: '(self, **answers)', sensitivity: '(self, margin,
        **inputs)', sliders: '(self, figure, draw, **ranges)', thin: '(self, route, points=...)', warn: '(self,
        sentence)', worksheet: '(self, symbols=..., **given)'}
  pipelib.notebook:ClaimsFailed:
    bases: [AssertionError, Exception]
    call: '(message=..., /)'
  pipelib.notebook:Sketch:
    call: (ax, bottom, top)
    methods: {box: '(self, x, y, width=..., height=..., fill=...)', compressor: '(self, x, y)', note: '(self,
        x, y, text, to=..., **style)', pipe: '(self, *corners, new=...)', pump: '(self, x, y)', valve: '(self,
        x, y)'}
  pipelib.notebook:Uncertain:
    call: (label, base, low, high)
    fields: [label, base, low, high]
  pipelib.notebook:end_to_end: {call: '(runs, column)'}
  pipelib.notebook:label: {call: '(ax, x, y, text, side=..., **style)'}
  pipelib.notebook:limit: {call: '(ax, value, text, side=..., at=..., axis=...)'}
  pipelib.notebook:plain: {call: (text)}
  pipelib.notebook:points: {call: '(ax, x, y, name, marker=..., **style)'}
  pipelib.notebook:say: {call: (*sentences)}
  pipelib.notebook:solution: {call: (*sentences)}
  pipelib.notebook:table: {call: '(header, rows, decimals=...)'}
  pipelib.notebook:waterfall: {call: '(ax, stages, decimals=...)'}
  pipelib.simulation:Compression: {call: '(power, ratio, discharge_temperature, outlet_temperature, cooler_duty)'}
  pipelib.simulation:Expansion:
    call: (pipe, gas, inlet_pressure, outlet_pressure, inlet_temperature, max_velocity=...)
    methods: {loop_capacity: '(self, length, bore)', loop_length: '(self, flow, bore)', station_capacity: '(self,
        station, position)', station_duty: '(self, station, flow, position=...)'}
  pipelib.simulation:Gas:
    call: (composition, model=...)
    methods: {density: '(self, pressure, temperature)', dew_point: '(self, pressure)', heat_capacity: '(self,
        pressure, temperature)', heat_capacity_ratio: '(self, pressure, temperature)', joule_thomson: '(self,
        pressure, temperature)', mass_flow: '(self, flow)', viscosity: '(self, pressure, temperature)',
      z: '(self, pressure, temperature)'}
  pipelib.simulation:LoopRun:
    call: (flow, length, share, max_velocity)
    fields: [flow, length, share, max_velocity]
  pipelib.simulation:Pipe: {call: '(*, bore, roughness=..., length=..., rise=..., profile=..., ground_temperature=...,
      heat_transfer=..., friction=..., efficiency=...)'}
  pipelib.simulation:ProductsLine:
    call: (*, stations, pipe, pump, suction_pressure, min_pressure=...)
    methods: {capacity: '(self, max_pressure, reduction=...)', discharge_needed: '(self, flow, reduction=...)',
      gradient: '(self, flow, reduction=..., max_pressure=...)', operating_point: '(self, reduction=...)',
      system_head: '(self, flow, reduction=...)'}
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
    call: (distance, elevation)
    methods: {between: '(self, start, end)', elevation_at: '(self, distance)', thinned: '(self, points)'}
  pipelib.tables:read_composition: {call: (path)}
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
        pressure, temperature)', mass_flow: '(self, flow)', viscosity: '(self, pressure, temperature)',
      z: '(self, pressure, temperature)'}
  pipelib:InfeasibleError:
    bases: [InputError, ValueError, Exception]
    call: '(message=..., /)'
  pipelib:InputError:
    bases: [ValueError, Exception]
    call: '(message=..., /)'
  pipelib:Pipe: {call: '(*, bore, roughness=..., length=..., rise=..., profile=..., ground_temperature=...,
      heat_transfer=..., friction=..., efficiency=...)'}
  pipelib:ProductsLine:
    call: (*, stations, pipe, pump, suction_pressure, min_pressure=...)
    methods: {capacity: '(self, max_pressure, reduction=...)', discharge_needed: '(self, flow, reduction=...)',
      gradient: '(self, flow, reduction=..., max_pressure=...)', operating_point: '(self, reduction=...)',
      system_head: '(self, flow, reduction=...)'}
  pipelib:Profile:
    call: (distance, elevation)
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
parameters:
  ecebol: [flow, demand, inlet_pressure, outlet_pressure, temperature, upstream_maop, upstream_temperature,
    roughness, location_class, grade, corrosion_allowance, cost_per_inch_metre, upkeep, load_factor, gas_margin,
    discount_rate, years, composition, profile, length, altitude]
  gasyrg: [south_flow, export_flow, lateral_flow, inlet_pressure, inlet_temperature, lateral_pressure,
    export_pressure, delivery_pressure, max_delivery_pressure, max_delivery_temperature, mop, bore, roughness,
    lateral_bore, lateral_length, lateral_rise, ground_temperature, heat_transfer, cooler_temperature,
    villamontes_position, parapeti_position, huoche_position, villamontes_rating, parapeti_rating, future_flow,
    extra_flow, tariff, investment, discount_rate, years, composition, profile]
  novillero: [flow, suction_pressure, discharge_pressure, suction_temperature, min_suction_pressure, max_suction_pressure,
    min_discharge_pressure, max_discharge_pressure, min_suction_temperature, max_suction_temperature,
    altitude, clearance, efficiency, speed, intercooler_temperature, max_temperature, derating, auxiliaries,
    composition, frames, engines]
  psp: [gasoline_flow, diesel_flow, flow_increase, gasoline_density, diesel_density, gasoline_viscosity,
    diesel_viscosity, outside_diameter, wall, roughness, max_pressure, suction_pressure, min_pressure,
    station_cost, agent_price, hours_per_month, stations, pump_curve, dose_curve]
  tgp: [length, outside_diameter, wall, roughness, maop, delivery_pressure, max_velocity, max_ratio, min_suction,
    target_flow, efficiency, gas_temperature, ground_temperature, heat_transfer, standby_units, rating_margin,
    rated_suction, rated_discharge, station_price, station_upkeep, loop_price, loop_upkeep, discount_rate,
    years, grade, composition]
records:
  ecebol:
    exact:
      attributes: [base_pressure, base_temperature, efficiency, elevation_parameter, equivalent_length,
        gravity, length, rise, temperature, transmission, z]
      methods: {bore: '(*, flow, inlet_pressure, outlet_pressure)', flow: '(*, inlet_pressure, outlet_pressure,
          bore)', inlet_pressure: '(*, flow, outlet_pressure, bore)', outlet_pressure: '(*, flow, inlet_pressure,
          bore)'}
    thesis_rule:
      attributes: [allowable_stress, atmosphere, corrosion_allowance, grade, joint, location_class, temperature]
      methods: {listed: (pressure), pressure: '(wall, outside_diameter)', select: '(bore, pressure)',
        wall: '(pressure, outside_diameter)'}
    uncertain['flow']:
      attributes: [base, high, label, low]
      fields: [label, base, low, high]
      methods: {}
  gasyrg:
    both:
      attributes: [flow, gas, temperature]
      fields: [gas, flow, temperature]
      methods: {}
    case:
      attributes: [data, ledger, name]
      methods: {check_gas: '(where, gas, *states)', close: (), conclude: '(verdict, *sentences)', figure: '(name,
          caption, x=..., y=..., height=..., names=...)', glance: (), parameters: (namespace), read: (file),
        results: (**answers), sensitivity: '(margin, **inputs)', sliders: '(figure, draw, **ranges)',
        thin: '(route, points=...)', warn: (sentence), worksheet: '(symbols=..., **given)'}
    draw:
      attributes: []
      methods: {box: '(x, y, width=..., height=..., fill=...)', compressor: '(x, y)', note: '(x, y, text,
          to=..., **style)', pipe: '(*corners, new=...)', pump: '(x, y)', valve: '(x, y)'}
    first:
      attributes: [feasible, max_pressure, max_velocity, outlet_pressure, outlet_temperature, profile]
      methods: {}
    lean:
      attributes: [cooler_duty, discharge_temperature, outlet_temperature, power, ratio]
      methods: {}
    ledger:
      attributes: []
      methods: {differs: '(id, value, gap, note, corrected=...)', input: '(id, value, note)', match: '(id,
          value, tolerance, note=...)', printed: (id), reproduce: '(id, value, corrected=..., note=...)',
        show: (), slip: '(id, as_printed, corrected, note)', tally: ()}
    listed:
      attributes: [bore, nominal_size, outside_diameter, wall]
      fields: [nominal_size, outside_diameter, wall]
      methods: {}
    main:
      attributes: [right]
      methods: {branch: (**values), given: (**values), step: '(equation, unit=..., claim=..., *, right=...,
          slip=..., note=..., carry=..., show=...)'}
    north_gas:
      attributes: [composition, gravity, higher_heating_value, lower_heating_value, model, molar_mass]
      methods: {density: '(pressure, temperature)', dew_point: (pressure), heat_capacity: '(pressure,
          temperature)', heat_capacity_ratio: '(pressure, temperature)', joule_thomson: '(pressure, temperature)',
        mass_flow: (flow), viscosity: '(pressure, temperature)', z: '(pressure, temperature)'}
    pipe:
      attributes: [bore, efficiency, friction, ground_temperature, heat_transfer, length, profile, rise,
        roughness]
      methods: {}
    route:
      attributes: [distance, elevation, length, rise]
      methods: {between: '(start, end)', elevation_at: (distance), thinned: (points)}
    study:
      attributes: [base, share, strongest]
      methods: {show: (decimals=...), tornado: (ax)}
  novillero:
    analysis:
      attributes: [total]
      methods: {}
    first:
      attributes: [actual_flow, discharge_pressure, discharge_temperature, power, suction_pressure, suction_temperature,
        volumetric_efficiency, z_discharge, z_suction]
      fields: [suction_pressure, discharge_pressure, suction_temperature, discharge_temperature, z_suction,
        z_discharge, power, actual_flow, volumetric_efficiency]
      methods: {}
    frames:
      attributes: [compression_load, max_bore, model, power, pressure_rating, rod, speed, stroke, tension_load,
        throws]
      fields: [model, throws, stroke, power, speed, compression_load, tension_load, rod, pressure_rating,
        max_bore]
      methods: {}
    listed_engines:
      attributes: [model, power, speed]
      fields: [model, power, speed]
      methods: {}
  psp:
    dose_points:
      attributes: [ppm, reduction]
      fields: [ppm, reduction]
      methods: {}
    fitted:
      attributes: [coefficients]
      methods: {fit: '(flow, head)', head: (flow)}
    gradient:
      attributes: [arriving, leaving, too_high, too_low]
      fields: [arriving, leaving, too_low, too_high]
      methods: {}
    line:
      attributes: [min_pressure, pipe, pump, stations, suction_pressure]
      methods: {capacity: '(max_pressure, reduction=...)', discharge_needed: '(flow, reduction=...)',
        gradient: '(flow, reduction=..., max_pressure=...)', operating_point: (reduction=...), system_head: '(flow,
          reduction=...)'}
    pipe:
      attributes: [bore, density, roughness, viscosity]
      methods: {flow: '(head_loss, length, reduction=...)', friction: '(flow, reduction=...)', head_loss: '(flow,
          length, reduction=...)', reynolds: (flow), velocity: (flow)}
    place:
      attributes: []
      methods: {}
    pump_points:
      attributes: [flow, head]
      fields: [flow, head]
      methods: {}
    route:
      attributes: [distance, elevation, name, pump]
      fields: [name, distance, elevation, pump]
      methods: {}
    saturating:
      attributes: [a, b]
      methods: {dose: (reduction), fit: '(ppm, reduction)', reduction: (ppm)}
  tgp:
    line:
      attributes: [gas, inlet_pressure, inlet_temperature, max_velocity, outlet_pressure, pipe]
      methods: {loop_capacity: '(length, bore)', loop_length: '(flow, bore)', station_capacity: '(station,
          position)', station_duty: '(station, flow, position=...)'}
    our_loops:
      attributes: [flow, length, max_velocity, share]
      fields: [flow, length, share, max_velocity]
      methods: {}
    ours:
      attributes: [discharge_pressure, flow, limit, max_velocity, position, power, ratio, suction_pressure,
        suction_temperature]
      fields: [flow, position, suction_pressure, suction_temperature, discharge_pressure, ratio, power,
        max_velocity, limit]
      methods: {}
    plant:
      attributes: [efficiency, maop, max_ratio, min_suction, outlet_temperature]
      methods: {}
results:
  ecebol:
    bore_required: [3.979202698, in]
    break_even_tariff: [0.4193566436, USD/Mscf]
    capacity: [8.690459026, MMscfd]
    conclusion_holds: [36.17, '%']
    investment: [4120507.013, USD]
    irr: [35.9453492, '%']
    molar_mass: [18.66838625, g/mol]
    nominal_size: [4.0, NPS]
    npv: [8516379.502, USD]
    selection_holds: [36.17, '%']
    wall_for_upstream_maop: [0.2146428571, in]
    wall_required: [0.1097435607, in]
    wall_selected: [0.125, in]
  gasyrg:
    break_even_flow: [0.711546568, MMmcd]
    conclusion_holds: [26.58, '%']
    irr: [98.59550428, '%']
    north_flow: [28.5, MMmcd]
    npv: [8099321.982, USD]
    parapeti_discharge: [1430.154327, psia]
    parapeti_power: [12679.91289, hp]
    parapeti_suction: [1064.678945, psia]
    villamontes_power: [19339.68775, hp]
    villamontes_suction: [909.1096267, psia]
    wasted_power: [9379.166259, hp]
  novillero:
    bore_required: [6.304304186, in]
    brake_power: [840.6959406, hp]
    conclusion_holds: [67.65, '%']
    frames_that_serve: [47.0, '-']
    molar_mass: [18.11597561, g/mol]
    stages: [1.0, '-']
    stages_over_range: [1.0, '-']
    volumetric_efficiency: [74.65992375, '%']
    worst_corner_power: [1157.157338, hp]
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
    base_capacity: [200.0027048, MMscfd]
    cheapest_loop_diameter: [16.0, in]
    conclusion_holds: [46.78, '%']
    loop_cost: [76016274.69, USD]
    loop_length: [67.44205755, km]
    most_with_one_station: [295.4996529, MMscfd]
    station_cost: [83638461.7, USD]
    station_position: [50.80155386, km]
    station_power: [6556.595471, hp]
