"""Benchmarks of features."""

SECTIONS = ()
