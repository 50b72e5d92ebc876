"""The ``lateral`` study."""
