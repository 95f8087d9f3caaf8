"""The Steps buttons of the calculators that are not savings plans."""
