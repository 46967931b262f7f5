from agecurve.common.discover import modules_below


def test_a_folder_needs_no_init_file_and_an_editors_files_are_no_modules(tmp_path, monkeypatch):
    files = ["__init__", "a/__init__", "a/one", "new/two", "new/.#two", ".checkpoints/two"]
    for name in files:
        file = tmp_path / "declarations" / f"{name}.py"
        file.parent.mkdir(parents=True, exist_ok=True)
        file.touch()
    monkeypatch.syspath_prepend(tmp_path)
    found = modules_below("declarations")
    assert found == ["declarations.a", "declarations.a.one", "declarations.new.two"]
