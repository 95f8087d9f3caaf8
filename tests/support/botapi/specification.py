"""Checking calls against the Bot API's machine-readable specification, where it is present."""

import json
from functools import cache

from tests.support.botapi.refusals import MalformedError
from tests.support.botapi.rooms import File
from tests.support.shared import SHARED

PATH = SHARED / "bot-api" / "api-10.0.json"
# An attachment that a String names has already been put in its place.
_PLAIN = {"String": (str, File), "Integer": int, "Boolean": bool, "Float": float, "InputFile": File}


@cache
def _specification():
    return json.loads(PATH.read_text(encoding="utf-8")) if PATH.exists() else None


def check_call(method, parameters):
    if specification := _specification():
        if method not in specification["methods"]:
            raise MalformedError(f"{method} is not in the Bot API")
        if fault := _fields_fault(specification["methods"][method], parameters):
            raise MalformedError(fault)


def fault(type_name, value):
    """Why `value` is not of this type, or None."""
    if type_name.startswith("Array of "):
        if not isinstance(value, list):
            return "is not an array"
        return next(filter(None, (fault(type_name[9:], item) for item in value)), None)
    if type_name in _PLAIN:
        return None if isinstance(value, _PLAIN[type_name]) else f"is not a {type_name}"
    if not isinstance(value, dict):
        return f"is not a {type_name}"
    definition = _specification()["types"][type_name]
    if subtypes := definition.get("subtypes"):
        return _fault_as_any(subtypes, value)
    return _fields_fault(definition, value)


def _fault_as_any(type_names, value):
    faults = []
    for type_name in type_names:
        if not (found := fault(type_name, value)):
            return None
        faults.append(found)
    return " / ".join(faults)


def _fields_fault(definition, values):
    fields = {field["name"]: field for field in definition.get("fields", ())}
    for name, value in values.items():
        if name not in fields:
            return f"{definition['name']} has no field {name}"
        if found := _fault_as_any(fields[name]["types"], value):
            return f"{definition['name']}.{name} {found}"
    missing = [name for name, field in fields.items() if field["required"] and name not in values]
    return f"{definition['name']} lacks {missing[0]}" if missing else None
