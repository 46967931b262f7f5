"""Download a source from its location: a file by HTTP, a wheel by pip."""

import logging
import os
import shutil
import subprocess
import sys
import tempfile
import time
from email.utils import mktime_tz, parsedate_tz
from pathlib import Path

import requests
import tenacity

from agecurve.data.sources import Source
from agecurve.errors import SourceError

log = logging.getLogger(__name__)

ATTEMPTS = 4
TIMEOUT_SECONDS = 60
LONGEST_WAIT_SECONDS = 120  # that a server may ask for, each time
PASSING_STATUS = {408, 425, 500, 502, 503, 504}
_TOO_MANY_REQUESTS = 429
_RATE_LIMIT_PAUSES = 10  # where the server does not say how long to wait
_CONNECTION = "Check the connection and run again"


class _DownloadError(Exception):
    def __init__(self, cause: str, remedy: str = _CONNECTION) -> None:
        super().__init__(f"{cause}. {remedy}")


class _PassingError(_DownloadError):
    """A failure that another attempt may not meet."""


class _BusyError(_PassingError):
    """The server asks for patience: for so many `seconds`, if it says so."""

    def __init__(self, cause: str, seconds: float | None) -> None:
        wait = "up to an hour" if seconds is None else f"{seconds:,.0f} seconds, as it asks,"
        remedy = f"Wait {wait} and run again; what was fetched stays in the cache"
        super().__init__(f"{cause}, so it is busy or limits the number of requests", remedy)
        self.seconds = seconds


def download(source: Source, target: Path, pause: float, other_way: str) -> None:
    """Retries wait `pause` seconds, then double it. `other_way` ends the message of a failure."""

    def wait(state: tenacity.RetryCallState) -> float:
        error = state.outcome and state.outcome.exception()
        usual = pause * 2 ** (state.attempt_number - 1)
        if not isinstance(error, _BusyError):
            return usual
        return _RATE_LIMIT_PAUSES * usual if error.seconds is None else max(error.seconds, usual)

    retrying = tenacity.Retrying(
        retry=tenacity.retry_if_exception_type(_PassingError),
        stop=lambda state: (
            state.attempt_number >= ATTEMPTS or state.upcoming_sleep > LONGEST_WAIT_SECONDS
        ),
        wait=wait,
        before_sleep=lambda state: log.warning(
            "%s did not arrive; trying again in %.0f s", source.file, state.upcoming_sleep
        ),
        reraise=True,
    )
    try:
        retrying(_by_pip if source.is_wheel else _by_http, source, target)
    except _DownloadError as error:
        raise SourceError(
            f"{source.file} cannot be downloaded from {source.location}: {error}. {other_way}"
        ) from None


def _by_http(source: Source, target: Path) -> None:
    try:
        with _request(source) as response, target.open("wb") as file:
            _require_success(response)
            for block in response.iter_content(1 << 20):
                if file.tell() > source.size:  # the hash will refuse it; read no further
                    break
                file.write(block)
            if "Content-Length" not in response.headers and file.tell() < source.size:
                raise _PassingError("the download was cut off")  # nothing else shows it
    except requests.exceptions.ChunkedEncodingError:
        raise _PassingError("the download was cut off") from None
    except requests.RequestException as error:
        _refuse_certificate(str(error), "REQUESTS_CA_BUNDLE")
        raise _PassingError(f"no connection ({type(error).__name__})") from None


def _request(source: Source) -> requests.Response:
    try:
        return requests.get(source.location, stream=True, timeout=TIMEOUT_SECONDS)
    except requests.RequestException:
        raise
    except OSError as error:  # requests' way to say that the file of certificates is not there
        raise _DownloadError(str(error), "Correct or unset REQUESTS_CA_BUNDLE") from None


def _require_success(response: requests.Response) -> None:
    if response.ok:
        return
    cause = f"the server answers {response.status_code} {response.reason}"
    if response.status_code in (404, 410):
        raise _DownloadError(cause, "The file is no longer there")
    seconds = _seconds(response.headers.get("Retry-After", ""))
    if seconds is not None or response.status_code == _TOO_MANY_REQUESTS:
        raise _BusyError(cause, seconds)
    raise (_PassingError if response.status_code in PASSING_STATUS else _DownloadError)(cause)


def _seconds(retry_after: str) -> float | None:
    """The header holds a number of seconds or a date (RFC 9110, section 10.2.3)."""
    if retry_after.strip().isdecimal():
        return float(retry_after)
    date = parsedate_tz(retry_after)
    return max(mktime_tz(date) - time.time(), 0) if date else None


def _refuse_certificate(message: str, variable: str) -> None:
    if "CERTIFICATE_VERIFY_FAILED" in message:
        raise _DownloadError(
            "the server's certificate is not trusted",
            f"If your network inspects HTTPS, set {variable} to the PEM file of its certificate "
            "authority, which its administrators have. Else check this machine's clock",
        ) from None


def _by_pip(source: Source, target: Path) -> None:
    """Download a wheel from the user's own package index. It is never installed or imported."""
    for stale in target.parent.glob(f"{target.name}-*"):  # of a killed run; the name is ours
        shutil.rmtree(stale, ignore_errors=True)
    with tempfile.TemporaryDirectory(prefix=f"{target.name}-", dir=target.parent) as folder:
        requirement = Path(folder, "requirement.txt")
        requirement.write_text(f"{source.location} --hash=sha256:{source.sha256}\n")
        command = [sys.executable, "-m", "pip", "download", "--quiet", "--no-input", "--no-deps"]
        command += ["--only-binary=:all:", "--require-hashes", "--ignore-requires-python"]
        command += ["--retries", "1", "--disable-pip-version-check"]
        command += ["--requirement", str(requirement), "--dest", folder]
        scratch = {**os.environ, "TMPDIR": str(Path(folder).absolute())}
        done = subprocess.run(command, capture_output=True, text=True, check=False, env=scratch)
        if "DO NOT MATCH THE HASHES" in done.stderr:
            cause = "the package index serves a file with another hash"
            raise _DownloadError(cause, "Set pip to another index")
        if done.returncode:
            _refuse_certificate(done.stderr, "PIP_CERT")
            last_words = done.stderr.strip().rpartition("\n")[2]
            raise _PassingError(f"pip says '{last_words}'")
        shutil.move(next(Path(folder).glob("*.whl")), target)
