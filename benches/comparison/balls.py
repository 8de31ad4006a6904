"""Benchmarks of balls."""

SECTIONS = ()
