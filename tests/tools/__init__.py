"""Checks that take too long for `make test`, or that measure time. `tests/rules.mk` runs them."""
