"""The house style for marks, and figures as small, repeatable PNGs."""

import base64
import io
from collections.abc import Sequence
from typing import Any

import matplotlib.pyplot as plt
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import ArrayLike
from PIL import Image

from ..estimates import Estimate

_MARKERS = "os^Dv<>"
_PIXELS_PER_INCH = 220  # enough for a slide


def points(
    ax: Axes, x: ArrayLike, y: Estimate | Sequence[Estimate], series: int = 0, **style: Any
) -> None:
    """Draw simulated values with error bars, in the colour and marker of number `series`.

    `y` is an estimate of an array, or a list with an estimate for each `x`.
    """
    defaults = {
        "color": f"C{series}",
        "marker": _MARKERS[series % len(_MARKERS)],
        "linestyle": "none",
    }
    if "ls" in style:
        style["linestyle"] = style.pop("ls")
    if isinstance(y, Sequence):
        values, errors = [each.value for each in y], [each.error for each in y]
    else:
        values, errors = y.value, y.error
    ax.errorbar(x, values, errors, elinewidth=1, **(defaults | style))


def encode_png(figure: Figure) -> str:
    """Close `figure` and return it in base64, with a palette, which cuts its size to a third."""
    full, small = io.BytesIO(), io.BytesIO()
    figure.savefig(full, format="png", dpi=_PIXELS_PER_INCH, pil_kwargs={"compress_level": 0})
    plt.close(figure)
    image = Image.open(full).convert("RGB")
    image.quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(small, "png")
    return base64.b64encode(small.getvalue()).decode()
