"""The README's picture: an exhibit of the reference run, stamped with the numbers behind it."""

import hashlib
import json
from pathlib import Path

from PIL import Image
from PIL.PngImagePlugin import PngInfo

from agecurve import store
from agecurve.audit.values import Values
from agecurve.common.paths import ROOT

EXHIBIT, PICTURE = "forecasts/figure_sensitivity.png", ROOT / "docs/sensitivity.png"
_STAMP = "Reference"


def renew(results: Path, reference: Values) -> None:
    (text := PngInfo()).add_text(_STAMP, _digest(reference))
    with Image.open(results / EXHIBIT) as image, store.atomic(PICTURE) as scratch:
        image.save(scratch, pnginfo=text, optimize=True)


def is_current(reference: Values) -> bool:
    with Image.open(PICTURE) as image:
        return image.info.get(_STAMP) == _digest(reference)


def _digest(reference: Values) -> str:
    return hashlib.sha256(json.dumps(reference["forecasts"], sort_keys=True).encode()).hexdigest()
