"""A whole axis: its drive, as a duty selects it, and then the gearbox and the motor."""
