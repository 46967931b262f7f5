"""Notice a run that the lock cannot: on some shared file systems locks hold on one node only."""

import atexit
import contextlib
import json
import os
import socket
import threading
import time
from pathlib import Path
from typing import NamedTuple

BEAT_SECONDS, SILENT_SECONDS = 5, 60
_NAME = ".running"


class Runner(NamedTuple):
    host: str
    pid: int

    @classmethod
    def this(cls) -> "Runner":
        return cls(socket.gethostname(), os.getpid())

    @property
    def is_here(self) -> bool:
        return self.host == socket.gethostname()

    @property
    def is_alive(self) -> bool:
        """Known only of one that is here."""
        try:
            os.kill(self.pid, 0)
        except OSError:
            return False
        return True


def start(folder: Path) -> None:
    """Touch a file in the folder every few seconds, until this process ends."""
    file = (folder / _NAME).absolute()
    file.write_text(json.dumps(Runner.this()))

    def beat() -> None:
        with contextlib.suppress(OSError):
            while True:
                time.sleep(BEAT_SECONDS)
                os.utime(file)

    threading.Thread(target=beat, daemon=True).start()
    atexit.register(file.unlink, missing_ok=True)


def heard(folder: Path, clock: Path) -> Runner | None:
    """Another run that has beaten lately. `clock` is touched to get the file system's own time."""
    try:
        runner = Runner(*json.loads((folder / _NAME).read_text()))
        os.utime(clock)
        silence = clock.stat().st_mtime - (folder / _NAME).stat().st_mtime
    except (OSError, ValueError, TypeError):
        return None
    return runner if silence < SILENT_SECONDS and runner != Runner.this() else None
