"""Spreadsheet formulas, explained."""
