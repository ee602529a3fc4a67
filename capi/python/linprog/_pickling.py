"""What a pickle holds: the library's bytes, and any attributes that were set from Python."""

from __future__ import annotations

from functools import cached_property
from types import MemberDescriptorType
from typing import Any

State = bytes | tuple[bytes, dict[str, Any]]


def state_of(owner: object, data: bytes) -> State:
    kind = type(owner)
    slots = [
        name
        for base in kind.__mro__
        for name, member in vars(base).items()
        if isinstance(member, MemberDescriptorType) and hasattr(owner, name)
    ]
    attributes = {
        name: getattr(owner, name)
        for name in [*vars(owner), *slots]
        if name != "_handle" and not isinstance(getattr(kind, name, None), cached_property)
    }
    return (data, attributes) if attributes else data


def restore_attributes(owner: object, state: State) -> bytes:
    """Returns the library's bytes."""
    data, attributes = state if isinstance(state, tuple) else (state, {})
    for name, value in attributes.items():
        object.__setattr__(owner, name, value)
    return data
