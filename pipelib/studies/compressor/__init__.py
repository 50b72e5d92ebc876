"""The ``compressor`` study."""
