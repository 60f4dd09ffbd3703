"""RPLCD's context managers."""
from ...rplcd import cleared, cursor

__all__ = ["cleared", "cursor"]
