"""Tell a file's format by its content, whatever its name."""

from agecurve.data.user.grids import frames, workbook
from agecurve.data.user.grids.grid import Grid
from agecurve.data.user.grids.packed import Member
from agecurve.data.user.grids.text import Text
from agecurve.data.user.hints import Hints


def heads(member: Member, hints: Hints) -> list[Grid]:
    """The first rows of each sheet, or of a text under each separator that it may have."""
    content, origin = member.content, member.origin
    if workbook.is_workbook(content):
        return workbook.sheets(content, origin)
    if frames.is_frame(content):
        return [frames.grid(content, origin)]
    text = Text(content, origin, hints.encoding)
    return [text.head(separator) for separator in text.separators]
