"""Benchmarks of viewer."""

SECTIONS = ()
