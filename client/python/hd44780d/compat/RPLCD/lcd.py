"""The base of RPLCD's classes."""
from ...rplcd import CharLCD as BaseCharLCD

__all__ = ["BaseCharLCD"]
