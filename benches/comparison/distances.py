"""Benchmarks of distances."""

SECTIONS = ()
