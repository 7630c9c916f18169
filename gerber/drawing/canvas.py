"""Sketches onto matplotlib axes. Nothing here touches pyplot or the global settings."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

from gerber.drawing.fonts import font_for
from gerber.drawing.lettering import Lettering, extent, using_matplotlib
from gerber.drawing.sketch import Point, Sketch
from gerber.errors import GerberError

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

Target: TypeAlias = "Axes | Sequence[Axes] | None"
_MARGIN = 4.0


def titled_figure(sketches: Sequence[Sketch], title: str, target: Target) -> Figure:
    _add_title(sketches[0], title)
    return figure_of(sketches, target)


def _add_title(sketch: Sketch, title: str) -> None:
    def bold(words: list[str]) -> Lettering:
        return Lettering(" ".join(words), size=9.5, bold=True)

    lines: list[list[str]] = [[]]
    for word in title[:1000].split(" "):
        if lines[-1] and extent(bold([*lines[-1], word]))[0] > sketch.scale.width * 1.15:
            lines.append([])
        lines[-1].append(word)
    for position, words in enumerate(reversed(lines) if title else ()):
        sketch.heading(bold(words), gap=-1 if position else 5)


@using_matplotlib()
def figure_of(sketches: Sequence[Sketch], target: Target = None) -> Figure:
    """The sketches one under another: in a new figure, in one Axes, or each in its own."""
    left = min(sketch.left for sketch in sketches) - _MARGIN
    right = max(sketch.right for sketch in sketches) + _MARGIN
    heights = [sketch.top - sketch.bottom + 2 * _MARGIN for sketch in sketches]
    axes = _new_axes(right - left, heights) if target is None else _given_axes(target, len(sketches))
    shared = len(axes) < len(sketches)
    groups = [sketches] if shared else [[sketch] for sketch in sketches]
    for ax, group, height in zip(axes, groups, [sum(heights)] if shared else heights):
        room = ax.get_window_extent()
        shrink = min(1.0, *(side * 72 / ax.figure.dpi / need for side, need in zip(room.size, (right - left, height))))
        unit, scale = 1.0 if shared else group[0].unit, group[0].scale
        top = ceiling = group[0].top + _MARGIN
        for sketch in group:
            _paint(ax, sketch, ceiling - sketch.top - _MARGIN, unit, 1.0 if target is None else shrink)
            ceiling -= sketch.top - sketch.bottom + 2 * _MARGIN
        ax.set_xlim(scale.origin + left / scale.factor, scale.origin + right / scale.factor)
        ax.set_ylim(ceiling / unit, top / unit)
        ax.set_label("" if shared else group[0].name)
        ax.set_axis_off()
    figure: Figure = axes[0].figure.figure
    return figure


def _new_axes(width: float, heights: Sequence[float]) -> list[Any]:
    from matplotlib.backends.backend_agg import FigureCanvasAgg

    from gerber.drawing.notebook_figure import NotebookFigure

    whole = sum(heights)
    figure = NotebookFigure(figsize=(width / 72, whole / 72), dpi=144, facecolor="white")
    figure.set_layout_engine("none")
    FigureCanvasAgg(figure)
    return [figure.add_axes((0, sum(heights[i + 1 :]) / whole, 1, height / whole)) for i, height in enumerate(heights)]


def _given_axes(target: Any, panels: int) -> list[Any]:
    axes = [target] if hasattr(target, "plot") else list(getattr(target, "flat", target))
    if len(axes) not in (1, panels):
        raise GerberError(f"this figure has {panels} panels. Give that many Axes, or one for all of them")
    return axes


def _paint(ax: Axes, sketch: Sketch, lift: float, unit: float, shrink: float) -> None:
    from matplotlib.collections import LineCollection, PolyCollection

    def data(points: Sequence[Point]) -> list[Point]:
        return [(sketch.scale.origin + x / sketch.scale.factor, (y + lift) / unit) for x, y in points]

    if sketch.guides:
        guides = [data(stretch) for stretch in sketch.guide_lines()]
        ax.add_collection(LineCollection(guides, colors="#d0d0d0", linewidths=0.4, zorder=0), autolim=False)
    for (colour, pen), shapes in sketch.fills.items():
        polygons = PolyCollection(
            [data(shape) for shape in shapes],
            facecolors=colour,
            edgecolors=pen.colour,
            linewidths=pen.width * shrink,
            zorder=pen.layer,
        )
        ax.add_collection(polygons, autolim=False)
    for pen, paths in sketch.lines.items():
        lines = LineCollection(
            [data(path) for path in paths],
            colors=pen.colour,
            linewidths=pen.width * shrink,
            linestyles=pen.dashes,
            zorder=pen.layer,
        )
        ax.add_collection(lines, autolim=False)
    for pen, points in sketch.curves:
        xs, ys = zip(*data(points))
        ax.plot(
            xs, ys, color=pen.colour, linewidth=pen.width * shrink, linestyle=pen.dashes, marker="", zorder=pen.layer
        )
    for label, at, colour, align in sketch.labels:
        ax.text(
            *data([at])[0],
            label.text,
            fontproperties=font_for(label.text, label.size * shrink, label.bold),
            color=colour,
            ha=align,
            va="center",
            parse_math=label.is_math,
            usetex=False,
            zorder=9,
        )
