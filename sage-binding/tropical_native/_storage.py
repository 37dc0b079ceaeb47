"""The version of what pickles hold. docs/internals/stored-formats.md describes the format."""

from .errors import InputError

FORMAT = 3


def check_format(version: int) -> None:
    if not 1 <= version <= FORMAT:
        raise InputError(f"This object was stored in format {version}, and this release reads "
                         f"formats 1 to {FORMAT}. Upgrade tropical_native.")
