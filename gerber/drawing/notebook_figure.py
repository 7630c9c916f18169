"""A matplotlib figure that a notebook shows even if pyplot was never imported."""

import io

from matplotlib.figure import Figure

from gerber.drawing.fonts import using_matplotlib


class NotebookFigure(Figure):
    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        png = io.BytesIO()
        with using_matplotlib():
            self.savefig(png, format="png", dpi=min(200, 16000 / max(self.get_size_inches())))
        return png.getvalue(), {"width": round(self.get_figwidth() * 100)}
