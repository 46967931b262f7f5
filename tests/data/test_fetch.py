import hashlib
import io
import zipfile

import pytest

from agecurve.data.fetch import ATTEMPTS, fetch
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
    with pytest.raises(SourceError, match=rf"us/rates.csv cannot .* {status}.*good copy"):
        fetch(source, tmp_path, None, pause=0)
    assert len(server.requests) == attempts
    assert kept(tmp_path) == []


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
