"""Appraising an investment. Cash flows run along the last axis, one a year from year 0."""

import numpy as np
from numpy.typing import ArrayLike

from pipelib.text.errors import InputError, ModelWarning, warn
from pipelib.text.templates import fill, phrase
from pipelib.units import check
from pipelib.units.check import Kind, Numbers

_rate = Kind("a fraction", None, check.a_tenth, "above -1", lambda x: x > -1)
_SAME_ROOT = 1e-6  # rounding splits a double root into two that are closer than this


def npv(rate: ArrayLike, cash_flows: ArrayLike) -> Numbers:
    """Return the net present value of yearly ``cash_flows`` from year 0, at a ``rate`` as a fraction.

    >>> print(f"{npv(0.10, [-100, 60, 60]):.2f}")
    4.13
    """
    flows = _flows(cash_flows)
    discount = (1 + np.expand_dims(_rate(rate, "rate"), -1)) ** np.arange(flows.shape[-1])
    return (flows / discount).sum(axis=-1)


def irr(cash_flows: ArrayLike) -> Numbers:
    """Return the rate, as a fraction, at which the NPV is zero; NaN if there is none.

    Flows that change sign more than once, as with a closing cost, can have several such rates.
    If the project gives back more than it costs, the lowest positive one is returned: it pays at
    any discount rate up to that. If it gives back less, the negative one nearest zero is returned,
    or the lowest if none is negative.

    Parameters
    ----------
    cash_flows
        One amount a year from year 0, with costs negative. Other axes hold scenarios.

    Warns
    -----
    ModelWarning
        If there is another rate. The warning gives the rates of the first such scenario.

    Examples
    --------
    >>> print(f"{irr([-100, 60, 60]):.4f}")
    0.1307
    """
    flows = _flows(cash_flows)
    chosen, warned = np.full(flows.shape[:-1], np.nan), False
    for scenario in np.ndindex(chosen.shape):
        rates = _rates_of_return(flows[scenario])
        if rates:
            chosen[scenario] = rates[0]
        if len(rates) > 1 and not warned:
            warned = True
            sentence = fill(
                "These cash flows have more than one internal rate of return. The one given is "
                "{rate:.1%}, but the NPV is also zero at {others}. Judge the project by its NPV.",
                rate=rates[0],
                others=[fill("{rate:.1%}", rate=rate) for rate in rates[1:]],
            )
            warn(sentence, ModelWarning)
    return chosen[()]


def payback(cash_flows: ArrayLike) -> Numbers:
    """Return the years until the sum of yearly ``cash_flows`` stays positive; infinite if never.

    Each year's flow is taken to come in evenly, and is not discounted.

    >>> print(f"{payback([-100, 60, 60]):.2f}")
    1.67
    """
    return np.apply_along_axis(_payback, -1, _flows(cash_flows))[()]


def benefit_cost_ratio(rate: ArrayLike, cash_flows: ArrayLike) -> Numbers:
    """Return the later ``cash_flows``, discounted at a ``rate``, over the investment of year 0.

    >>> print(f"{benefit_cost_ratio(0.10, [-100, 60, 60]):.3f}")
    1.041
    """
    investment = check.positive(-_flows(cash_flows)[..., 0], phrase("the investment of year 0"))
    return npv(rate, cash_flows) / investment + 1


def present_cost(
    capital: ArrayLike, yearly: ArrayLike, rate: ArrayLike, years: ArrayLike
) -> Numbers:
    """Return the present value of a ``capital`` cost now and an equal ``yearly`` cost.

    That falls at the end of each of so many ``years``, and is discounted at a ``rate``.

    >>> print(f"{present_cost(100, 10, 0.10, 30):.2f}")
    194.27
    """
    i, n = check.together(_rate(rate, "rate"), check.amount(years, "years"))
    annuity = np.divide(-np.expm1(-n * np.log1p(i)), i, out=n.copy(), where=i != 0)
    return check.number(capital, "capital") + check.number(yearly, "yearly") * annuity


def unit_transport_cost(
    capital: ArrayLike, yearly: ArrayLike, volume: ArrayLike, years: ArrayLike, rate: ArrayLike = 0
) -> Numbers:
    """Return the charge on each unit of a yearly ``volume`` that just repays all the costs.

    Those are the ``capital``, and a ``yearly`` cost for so many ``years``, at a discount ``rate``.

    At the default rate of zero it is upkeep plus straight-line depreciation, over the volume.
    """
    carried = present_cost(
        0, check.positive(volume, "volume"), rate, check.positive(years, "years")
    )
    return present_cost(capital, yearly, rate, years) / carried


def _rates_of_return(flows: Numbers) -> list[float]:
    """Return each rate at which the NPV is zero, with the one that ``irr`` chooses first."""
    if not np.isfinite(flows).all() or not flows.any():
        return []
    roots = np.roots(flows)  # the value in the last year is a polynomial in 1 + rate
    real = np.sort(roots[np.abs(roots.imag) <= _SAME_ROOT * np.abs(roots)].real)
    growths = real[real > 0]
    rates = growths[np.diff(growths, prepend=-np.inf) > _SAME_ROOT] - 1
    opening = flows[flows != 0][0]
    # A loan is an investment as the other party sees it, and has the same rate.
    gain = -np.sign(opening) * flows.sum()
    if abs(gain) <= 1e-12 * np.abs(flows).sum():
        gain = 0
    return sorted(rates.tolist(), key=lambda rate: (rate * gain < 0, abs(rate)))


def _payback(flows: Numbers) -> float:
    balance = np.cumsum(flows)
    owing = np.flatnonzero(balance < 0)
    if np.isnan(balance[-1]):
        return np.nan
    if balance[-1] < 0:
        return np.inf
    return owing[-1] - balance[owing[-1]] / flows[owing[-1] + 1] if owing.size else 0.0


def _flows(cash_flows: ArrayLike) -> Numbers:
    flows = check.number(cash_flows, "cash_flows")
    if flows.ndim == 0 or flows.shape[-1] == 0:
        raise InputError("cash_flows needs one amount a year from year 0, such as [-100, 60, 60].")
    return flows
