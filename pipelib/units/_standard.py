"""Standard volumes at another temperature than their unit's own."""

from typing import Any

from pipelib.units import Quantity, _unit

_BASES = {"Nm3": 273.15, "Sm3": 288.15, "scm": 288.15, "SCM": 288.15}  # K, by a part of the name
_SIXTY_FAHRENHEIT = 519.67 / 1.8  # the base of all the others


def rebased(value: Any, temperature: Quantity | None, back: bool = False) -> Any:
    """Return a value whose standard volume was meant at a temperature, on its unit's own base.

    With ``back`` it goes the other way. Any other value comes back as it is.

    >>> from pipelib import quantity
    >>> print(f"{rebased(quantity('293.15 Sm3'), quantity('20 degC')):.2f}")
    288.15 Sm3
    """
    if temperature is None or not hasattr(value, "units"):
        return value
    for name, power in value._units.items():
        if "[standard_volume]" in _unit(name).dimensionality:
            own = next((_BASES[part] for part in _BASES if part in name), _SIXTY_FAHRENHEIT)
            value = value * (own / temperature.m_as("K")) ** (-power if back else power)
    return value
