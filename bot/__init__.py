"""The fvbot application. Its public surface is the `fvbot` command, not these modules."""

__all__: list[str] = []
