"""Models as stored: JSON that names its format version."""

import json
import secrets
from typing import TypeVar

from pydantic import BaseModel

# Raise it when stored JSON must be read differently, and convert the older form in `load`.
FORMAT_VERSION = 1
ID_LENGTH = 12

Model = TypeVar("Model", bound=BaseModel)


class NewerFormatError(Exception):
    """Guessing at what a later release stored could give a wrong number."""


def dump(model: BaseModel) -> str:
    data = model.model_dump(mode="json", exclude_defaults=True)
    return json.dumps({"version": FORMAT_VERSION, "data": data}, separators=(",", ":"))


def load(kind: type[Model], stored: str) -> Model:
    envelope = json.loads(stored)
    if envelope["version"] > FORMAT_VERSION:
        raise NewerFormatError(f"Stored format {envelope['version']} needs a newer fvbot.")
    return kind.model_validate(envelope["data"])


def new_id(length: int = ID_LENGTH) -> str:
    """Six random bits a character, from the alphabet of a start link."""
    return secrets.token_urlsafe(length)[:length]
