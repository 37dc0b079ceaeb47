"""The base of results that are sequences."""

from __future__ import annotations

from typing import Any, NoReturn


class FrozenList(list[Any]):
    """It cannot be changed. It is a list because Sage's ``R.ideal`` takes no other sequence."""

    def _refuse(self, *_: Any, **__: Any) -> NoReturn:
        raise TypeError(f"A {type(self).__name__} is immutable. Use list() to get a copy.")

    append = extend = insert = remove = pop = clear = reverse = _refuse
    sort = __setitem__ = __delitem__ = __iadd__ = __imul__ = _refuse  # type: ignore[assignment]

    def __getitem__(self, index: Any) -> Any:
        item = super().__getitem__(index)
        return tuple(item) if isinstance(index, slice) else item

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, (list, tuple)):
            return NotImplemented
        return list(self) == list(other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(len(self))
