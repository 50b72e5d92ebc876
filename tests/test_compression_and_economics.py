import math

import numpy as np
import numpy_financial as npf
import pytest
from fluids import compressible
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq

from pipelib import InputError, ModelWarning, quantity
from pipelib import equations as eq

MOLAR_MASS = 0.6 * 0.0289647


@given(st.floats(1.01, 6), st.floats(1.1, 1.6))
def test_work_and_temperature_against_fluids(ratio, k):
    adiabatic = compressible.isentropic_work_compression(300, k, P1=1, P2=ratio, eta=1) / MOLAR_MASS
    isothermal = compressible.isothermal_work_compression(1, ratio, 300) / MOLAR_MASS
    # The published 53.28 is 0.13 % below the gas constant of air.
    ours = eq.adiabatic_work(ratio, "300 K", gravity=0.6, k=k)
    assert ours.m_as("J/kg") == pytest.approx(adiabatic, rel=1.5e-3)
    assert eq.polytropic_work(ratio, "300 K", gravity=0.6, n=k) == ours
    ours = eq.isothermal_work(ratio, "300 K", gravity=0.6)
    assert ours.m_as("J/kg") == pytest.approx(isothermal, rel=1.5e-3)
    hot = compressible.isentropic_T_rise_compression(300, 1, ratio, k, eta=0.8)
    assert eq.discharge_temperature(ratio, "300 K", k=k, efficiency=0.8).m == pytest.approx(hot)


def test_power_against_fluids():
    moles = 50 * 101_325 / (8.314462618 * 288.15)
    work = compressible.isentropic_work_compression(300, 1.3, Z=0.9, P1=1, P2=2, eta=0.8 * 0.95)
    power = eq.compression_power(
        "50 Sm3/s", 2, "300 K", k=1.3, z=0.9, efficiency=0.8, mechanical_efficiency=0.95
    )
    assert power.m_as("W") == pytest.approx(moles * work, rel=1.5e-3)


@given(st.floats(1.05, 8.5))
def test_equal_stages_need_least_work(first):
    def work(*ratios):
        return eq.adiabatic_work(np.array(ratios), "300 K", gravity=0.6, k=1.3).magnitude.sum()

    assert work(*[eq.stage_ratio(9, 2)] * 2) <= work(first, 9 / first) + 1e-6


def test_parallel_units_affinity_and_station_losses():
    assert eq.flow_per_unit("25.5 MMmcd", 3) == quantity("8.5 MMmcd")
    assert eq.affinity_laws(2) == (2, 4, 8)
    losses = {"suction_loss": "100 psi", "discharge_loss": "200 psi"}
    assert eq.station_ratio("900 psia", "1400 psia", **losses) == pytest.approx(2)
    with pytest.raises(InputError, match="at least 1"):
        eq.station_ratio("900 psia", "800 psia")


@given(st.floats(0, 0.5), st.lists(st.floats(1, 100), min_size=1, max_size=20))
def test_npv_and_irr(rate, income):
    flows = [-sum(income) / 1.5, *income]
    assert eq.npv(rate, flows) == pytest.approx(npf.npv(rate, flows), abs=1e-9)
    assert eq.npv(eq.irr(flows), flows) == pytest.approx(0, abs=1e-6)


def test_a_closing_cost_leaves_the_rate_that_the_investor_means():
    flows = [-8e6, *[3.2e6] * 15, -5e6]
    with pytest.warns(ModelWarning, match=r"is 39\.6.%, but the NPV is also zero at −39\.0.%"):
        rate = eq.irr(flows)
    assert rate == pytest.approx(brentq(npf.npv, 0, 1, args=(flows,)))


@pytest.mark.parametrize(
    "rates, meant",
    [
        ([-0.05, 0.3], 0.3),
        ([-0.6, -0.1], -0.1),
        ([0.25, 4], 0.25),
        ([-0.3, 0.1, 2], -0.3),  # it loses money, and pays at no rate from 0 to 10 %
        ([-0.5, 0], 0),
    ],
)
@pytest.mark.parametrize("first", [-1e6, 1e6])
def test_the_rate_chosen_among_several(rates, meant, first):
    flows = first * np.poly(1 + np.array(rates))
    with pytest.warns(ModelWarning, match="more than one") as told:
        assert eq.irr([flows, flows]) == pytest.approx([meant, meant], abs=1e-9)
    assert len(told) == 1


@given(st.floats(1, 100), st.integers(1, 50), st.floats(0.01, 0.9), st.floats(0.1, 0.9))
def test_a_project_with_a_closing_cost_pays_up_to_its_rate(income, years, spent, opening):
    cost = spent * income * years
    flows = [-opening * cost, *[income] * years, -(1 - opening) * cost]
    with pytest.warns(ModelWarning):
        rate = eq.irr(flows)
    assert rate > 0 and npf.npv(0.99 * rate, flows) > 0 > npf.npv(1.01 * rate, flows)


@pytest.mark.filterwarnings("error")
def test_a_single_rate_gives_no_warning():
    flows = [[0, -100, 110, 0], [-100, 220, -121, 0], [-100, 90, 0, 0], [0] * 4, [-1, np.nan, 1, 1]]
    assert eq.irr(flows) == pytest.approx([0.1, 0.1, -0.1, np.nan, np.nan], abs=1e-6, nan_ok=True)


def test_a_project_that_never_pays():
    assert math.isnan(eq.irr([-100, -5]))
    assert eq.payback([[-100, 30, 30], [-100, 80, 80]]).tolist() == [math.inf, 1.25]


@given(st.one_of(st.just(0), st.floats(0.001, 0.4)), st.integers(1, 50))
def test_costs_over_a_life(rate, years):
    cost = eq.present_cost(100, 7, rate, years)
    assert cost == pytest.approx(npf.npv(rate, [100] + [7] * years))
    charge = eq.unit_transport_cost(100, 7, 50, years, rate)
    assert eq.benefit_cost_ratio(rate, [-100] + [50 * charge - 7] * years) == pytest.approx(1)
