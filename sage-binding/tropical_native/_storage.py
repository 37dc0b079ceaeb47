"""The version of what pickles hold. docs/python.md describes the format."""

from .errors import InputError

FORMAT = 1


def check_format(version: int) -> None:
    if version != FORMAT:
        raise InputError(f"This object was stored in format {version}, and this release reads "
                         f"format {FORMAT}. Upgrade tropical_native.")
