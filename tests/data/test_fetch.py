import errno
import fcntl
import hashlib
import io
import os
import shutil
import ssl
import subprocess
import time
import zipfile
from concurrent.futures import ThreadPoolExecutor
from email.utils import formatdate

import pytest

from agecurve.data.download import ATTEMPTS, LONGEST_WAIT_SECONDS
from agecurve.data.fetch import fetch
from agecurve.data.sources import Source
from agecurve.errors import SourceError

CONTENT = b"date,rate\n" * 500


def pin(file, location, content=CONTENT):
    return Source(file, location, hashlib.sha256(content).hexdigest(), len(content))


@pytest.fixture
def source(server):
    return pin("us/rates.csv", f"{server.url}/rates.csv")


def place(folder, source, content):
    (folder / source.file).parent.mkdir(parents=True)
    (folder / source.file).write_bytes(content)
    return folder


def kept(cache):
    return [file.name for file in cache.rglob("*") if file.is_file() and file.suffix != ".lock"]


def test_a_filled_cache_needs_no_network(server, source, tmp_path):
    server.answer(CONTENT)
    for _ in range(2):
        assert fetch(source, tmp_path, None).read_bytes() == CONTENT
    assert len(server.requests) == 1


def test_the_mirror_comes_before_the_location(server, source, tmp_path):
    mirror = place(tmp_path / "mirror", source, CONTENT)
    assert fetch(source, tmp_path / "cache", mirror).read_bytes() == CONTENT
    assert server.requests == []


def test_a_mirror_without_the_file_is_passed_over(server, source, tmp_path):
    server.answer(CONTENT)
    assert fetch(source, tmp_path / "cache", tmp_path).read_bytes() == CONTENT


def test_a_wrong_copy_in_the_mirror_is_refused(source, tmp_path):
    mirror = place(tmp_path / "mirror", source, b"other")
    with pytest.raises(SourceError, match=r"mirror/us/rates.csv has the wrong hash.*Replace"):
        fetch(source, tmp_path / "cache", mirror)
    assert kept(tmp_path / "cache") == []


def test_a_wrong_download_is_refused(server, source, tmp_path):
    server.answer(b"<html>Please log in</html>")
    with pytest.raises(SourceError, match=r"us/rates.csv .* wrong hash.*AGECURVE_MIRROR"):
        fetch(source, tmp_path, None)
    assert kept(tmp_path) == []


def test_passing_errors_are_retried(server, source, tmp_path):
    server.answer(status=503)
    server.answer(CONTENT, cut_at=100)
    server.answer(CONTENT)
    assert fetch(source, tmp_path, None, pause=0).read_bytes() == CONTENT


@pytest.mark.parametrize(("status", "attempts"), [(500, ATTEMPTS), (404, 1)])
def test_a_lasting_error_names_file_and_remedy(server, source, tmp_path, status, attempts):
    for _ in range(2 * ATTEMPTS):
        server.answer(status=status)
    with pytest.raises(SourceError, match=rf"us/rates.csv cannot .* {status}.*good copy") as error:
        fetch(source, tmp_path, None, pause=0)
    assert ("no longer there" in str(error.value)) == (status == 404)
    assert len(server.requests) == attempts
    assert kept(tmp_path) == []


@pytest.fixture
def waits(monkeypatch):
    monkeypatch.setattr(time, "sleep", (seconds := []).append)
    return seconds


def test_the_wait_that_a_server_asks_for_is_honoured(server, source, tmp_path, waits, monkeypatch):
    monkeypatch.setattr(time, "time", lambda: 2e9)
    server.answer(status=429, headers={"Retry-After": "60"})
    server.answer(status=503, headers={"Retry-After": formatdate(2e9 + 90, usegmt=True)})
    server.answer(status=429, headers={"Retry-After": "soon"})
    server.answer(CONTENT)
    assert fetch(source, tmp_path, None).read_bytes() == CONTENT
    assert waits == [60, 90, 40]


@pytest.mark.parametrize(
    ("seconds", "attempts"), [(LONGEST_WAIT_SECONDS, ATTEMPTS), (LONGEST_WAIT_SECONDS + 1, 1)]
)
def test_past_the_limit_the_user_is_told_to_wait(
    server, source, tmp_path, waits, seconds, attempts
):
    server.answer(CONTENT)
    fetch(pin("first.csv", source.location), tmp_path, None)
    for _ in range(2 * ATTEMPTS):
        server.answer(status=429, headers={"Retry-After": str(seconds)})
    with pytest.raises(SourceError, match=f"429.*Wait {seconds} seconds.*stays") as refusal:
        fetch(source, tmp_path, None)
    assert "connection" not in str(refusal.value)
    assert (waits, kept(tmp_path)) == ([seconds] * (attempts - 1), ["first.csv"])


@pytest.mark.skipif(not shutil.which("openssl"), reason="needs openssl to make a certificate")
def test_the_remedy_for_a_certificate_error_works(server, tmp_path, monkeypatch, waits):
    key, authority = tmp_path / "key.pem", tmp_path / "authority.pem"
    command = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=test"
    command += " -addext subjectAltName=IP:127.0.0.1"
    subprocess.run([*command.split(), "-keyout", key, "-out", authority], check=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(authority, key)
    server.socket = context.wrap_socket(server.socket, server_side=True)
    server.answer(CONTENT)
    source = pin("rates.csv", server.url.replace("http", "https"))
    with pytest.raises(SourceError, match=r"certificate is not trusted.*set REQUESTS_CA_BUNDLE"):
        fetch(source, tmp_path, None)
    monkeypatch.setenv("REQUESTS_CA_BUNDLE", str(tmp_path / "misspelt.pem"))
    with pytest.raises(SourceError, match=r"misspelt\.pem. Correct or unset REQUESTS_CA_BUNDLE"):
        fetch(source, tmp_path, None)
    monkeypatch.setenv("REQUESTS_CA_BUNDLE", str(authority))
    assert fetch(source, tmp_path, None).read_bytes() == CONTENT
    assert waits == []


@pytest.mark.parametrize("code", [errno.ENOSYS, errno.ENOLCK, errno.EOPNOTSUPP])
def test_jobs_fetch_side_by_side_on_a_disk_without_locks(code, source, tmp_path, monkeypatch):
    def no_locks(*_):
        raise OSError(code, os.strerror(code))

    monkeypatch.setattr(fcntl, "flock", no_locks)
    mirror, cache = (place(tmp_path / name, source, CONTENT) for name in ("mirror", "cache"))
    os.utime((cache / source.file).rename(cache / "us/.rates.csv.part.killed"), (0, 0))
    with ThreadPoolExecutor(4) as jobs:
        found = list(jobs.map(lambda _: fetch(source, cache, mirror).read_bytes(), range(4)))
    assert (found, kept(cache)) == ([CONTENT] * 4, ["rates.csv"])


def test_a_corrupt_cache_file_is_replaced(server, source, tmp_path):
    server.answer(CONTENT)
    assert fetch(source, place(tmp_path, source, CONTENT[:9]), None).read_bytes() == CONTENT


def wheel(data):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr("sample/data.csv", data)
        about = "Metadata-Version: 2.1\nName: sample\nVersion: 1.0\nRequires-Python: <3\n"
        archive.writestr("sample-1.0.dist-info/METADATA", about)
        archive.writestr("sample-1.0.dist-info/WHEEL", "Wheel-Version: 1.0\n")
    return buffer.getvalue()


def test_a_wheel_is_downloaded_by_hash(tmp_path, monkeypatch):
    content = wheel("1,2")
    source = pin("sample-1.0-py3-none-any.whl", "sample==1.0", content)
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_FIND_LINKS", str(place(tmp_path / "index", source, content)))
    assert fetch(source, tmp_path / "cache", None).read_bytes() == content

    (tmp_path / "index" / source.file).write_bytes(wheel("3,4"))
    with pytest.raises(SourceError, match="another hash"):
        fetch(source, tmp_path / "other cache", None)
