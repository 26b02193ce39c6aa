"""Pictures of schedules and fronts. Floats place the ink; every printed number comes from exact values."""

from proofs_checks.plots.canvas import require_picture_path
from proofs_checks.plots.front import draw_front
from proofs_checks.plots.schedule import draw_schedule

__all__ = ["draw_front", "draw_schedule", "require_picture_path"]
