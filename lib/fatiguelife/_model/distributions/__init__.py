"""Families of lifetime distributions, each with a median and a shape."""
