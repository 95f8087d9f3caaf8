"""Everything that outlives an update."""
