"""Benchmarks of gradients."""

SECTIONS = ()
