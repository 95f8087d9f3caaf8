"""Finds the declared commands."""

from collections.abc import Mapping
from functools import cache
from importlib import import_module
from pkgutil import iter_modules

import bot.commands
from bot.commands.declaration import Command
from bot.parsing.reading import Syntax


@cache
def commands() -> Mapping[str, Command]:
    """Every calculator by its name."""
    names = (f"bot.commands.{module.name}" for module in iter_modules(bot.commands.__path__))
    declared = (getattr(import_module(name), "COMMANDS", ()) for name in names)
    return {command.name: command for group in declared for command in group}


def named(name: str) -> Command | None:
    """The calculator with this name or alias."""
    aliased = (command for command in commands().values() if name in command.aliases)
    return commands().get(name) or next(aliased, None)


@cache
def syntaxes() -> Mapping[str, Syntax]:
    """How each calculator that uses the shared parser reads its line."""
    return {name: command.syntax for name, command in commands().items() if not command.read}
