"""The tests, the conformance checks and the benchmarks; see README.md in this folder."""
