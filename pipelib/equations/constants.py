"""Physical constants, as plain SI numbers. A hand equation keeps its own published constants."""

R = 8.314462618  # the molar gas constant, J/(mol K)
GRAVITY = 9.80665  # the standard acceleration of gravity, m/s²
