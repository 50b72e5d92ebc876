"""The ``expansion`` study."""
