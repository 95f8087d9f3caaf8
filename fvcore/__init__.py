"""The exact time-value-of-money engine."""
