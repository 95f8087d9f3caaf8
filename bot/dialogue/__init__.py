"""The guided dialogue: what happens to an incomplete request."""
