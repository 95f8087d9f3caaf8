"""The parts of /loan."""
