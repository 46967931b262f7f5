"""Put files inside the page, so that it can be sent on alone."""

import base64
import gzip
import io
from pathlib import Path
from typing import NamedTuple

from PIL import Image


class Picture(NamedTuple):
    source: str
    width: int
    height: int


class Download(NamedTuple):
    name: str
    packed: str  # gzip, then base64; files.js unpacks it


def picture(path: Path) -> Picture:
    """At full size, in 256 colours: a third of the bytes, and lines and letters stay sharp."""
    with Image.open(path) as image:
        few = image.convert("RGB").quantize(256, Image.Quantize.FASTOCTREE)
    palette = few.getpalette() or []
    paper = few.getpixel((0, 0))
    if isinstance(paper, int) and min(palette[3 * paper : 3 * paper + 3]) > 250:
        palette[3 * paper : 3 * paper + 3] = 255, 255, 255  # it was averaged with the palest greys
        few.putpalette(palette)
    few.save(buffer := io.BytesIO(), "png")
    return Picture(f"data:image/png;base64,{_text(buffer.getvalue())}", few.width, few.height)


def download(path: Path) -> Download:
    return Download(path.name, _text(gzip.compress(path.read_bytes(), compresslevel=6, mtime=0)))


def _text(content: bytes) -> str:
    return base64.b64encode(content).decode()
