"""A matplotlib figure that a notebook shows even if pyplot was never imported."""

from matplotlib.figure import Figure

from gerber.drawing.export import figure_bytes


class NotebookFigure(Figure):
    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        return figure_bytes(self, "png"), {"width": round(self.get_figwidth() * 100)}
