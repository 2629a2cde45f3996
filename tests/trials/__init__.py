"""Seeded problems with known answers, and implementations to try. The tests run a few, and the benchmarks many."""
