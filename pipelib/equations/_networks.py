"""Gas pipes in series and in parallel, all at one friction factor (León Castro 2014, 3.3).

Each function takes one quantity of lengths and one of bores, with a pipe along the last axis.
"""

import numpy as np

from pipelib.units import Quantity, QuantityLike, check, quantity
from pipelib.units.check import Numbers


def series_length(lengths: QuantityLike, bores: QuantityLike, bore: QuantityLike) -> Quantity:
    r"""Return the length of one ``bore`` that loses as much as several pipes end to end.

    .. math:: L_e = \sum_i L_i (D / D_i)^5

    It holds for one flow through them all, at one friction factor.

    Parameters
    ----------
    lengths, bores : Quantity or str
        Each pipe's length and inside diameter, with the pipes along the last axis.
    bore : Quantity or str
        The inside diameter D of the equivalent pipe.

    References
    ----------
    .. [1] León Castro (2014), section 3.3.1.

    Examples
    --------
    >>> print(series_length(quantity([10, 32], "km"), quantity([6, 12], "in"), "6 in").round(6))
    11.0 km
    """
    resistance = (_conductances(lengths, bores) ** -2).sum(axis=-1)
    return quantity(resistance * check.length(bore, "bore") ** 5 / 1e3, "km")


def parallel_bore(lengths: QuantityLike, bores: QuantityLike) -> Quantity:
    """Return the bore of one pipe, as long as the first, that carries what all of them do.

    The pipes share both ends and one friction factor.

    Parameters
    ----------
    lengths, bores : Quantity or str
        Each pipe's length and inside diameter, with the pipes along the last axis.

    References
    ----------
    .. [1] León Castro (2014), section 3.3.2.

    Examples
    --------
    >>> print(f"{parallel_bore('50 km', quantity([12, 12], 'in')):.2f}")
    15.83 in
    """
    first = np.atleast_1d(check.length(lengths, "lengths"))[..., 0]
    return quantity((_conductances(lengths, bores).sum(axis=-1) ** 2 * first) ** 0.2, "m").to("in")


def flow_split(lengths: QuantityLike, bores: QuantityLike) -> Numbers:
    r"""Return the share of the flow that each of several parallel pipes takes.

    At one friction factor, a share goes as :math:`\sqrt{D^5 / L}`.

    Parameters
    ----------
    lengths, bores : Quantity or str
        Each pipe's length and inside diameter, with the pipes along the last axis.

    References
    ----------
    .. [1] León Castro (2014), section 3.3.2.

    Examples
    --------
    >>> flow_split("50 km", quantity([4, 16], "in")).round(4).tolist()
    [0.0303, 0.9697]
    """
    each = _conductances(lengths, bores)
    return each / each.sum(axis=-1, keepdims=True)


def _conductances(lengths: QuantityLike, bores: QuantityLike) -> Numbers:
    x, d = check.together(check.length(lengths, "lengths"), check.length(bores, "bores"))
    return np.atleast_1d(np.sqrt(d**5 / x))
