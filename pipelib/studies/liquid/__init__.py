"""The ``liquid`` study."""
