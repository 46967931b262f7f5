"""A run's progress: one bar on a terminal, a line for each tenth elsewhere."""

import time

import rich.progress
from rich.console import Console
from rich.table import Column

from agecurve.cli.progress import Progress

_MOST_NOTES = 8  # off a terminal, where a whole run keeps within 40 lines


class Display:
    def __init__(self) -> None:
        self._console = Console(stderr=True, highlight=False, markup=False, emoji=False)
        self._started, self._tenths, self._notes = time.monotonic(), 0, 0
        step = Column(no_wrap=True, overflow="ellipsis", ratio=1)
        self._bar = rich.progress.Progress(
            rich.progress.BarColumn(bar_width=24),
            rich.progress.TaskProgressColumn(),
            rich.progress.TimeElapsedColumn(),
            rich.progress.TextColumn("{task.description}", markup=False, table_column=step),
            console=self._console,
            auto_refresh=False,
            transient=True,
            expand=True,
            redirect_stdout=False,
        )
        self._task = self._bar.add_task("", total=1)
        if self._console.is_interactive:
            self._bar.start()

    def show(self, progress: Progress) -> None:
        if self._console.is_interactive:
            share, step = progress.share, progress.current
            self._bar.update(self._task, completed=share, description=step, refresh=True)
        elif self._tenths < (tenths := int(10 * progress.share)) < 10 and progress.jobs > 1:
            self._tenths, seconds = tenths, round(time.monotonic() - self._started)
            done = f"{progress.finished} of {progress.jobs} steps"
            self.say(f"{tenths / 10:.0%} after {seconds} s, {done}. {progress.current}".strip())

    def note(self, text: str) -> None:
        self._notes += 1
        if self._console.is_interactive or self._notes <= _MOST_NOTES:
            self.say(text)
        elif self._notes == _MOST_NOTES + 1:
            self.say("Further notes stand in the jobs' logs.")

    def say(self, text: str) -> None:
        self._console.print(text, soft_wrap=True)

    def stop(self) -> None:
        if self._console.is_interactive:
            self._bar.stop()
