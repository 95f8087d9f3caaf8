"""What a person or a group has chosen in /settings."""

from decimal import Decimal
from typing import Literal

from fvcore.model import Frozen


class Preferences(Frozen):
    """`None` leaves the choice to the bot."""

    currency: str | None = None  # ISO 4217
    number_format: str | None = None  # a CLDR locale, such as de_DE
    inflation: Decimal | None = None
    theme: Literal["light", "dark"] = "light"
    compact: bool = False
