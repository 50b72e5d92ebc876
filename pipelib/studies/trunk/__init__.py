"""The ``trunk`` study."""
