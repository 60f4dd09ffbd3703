"""In the place of Adafruit's CircuitPython package. Pins and buses may be None."""
