"""`agecurve read`, and the `inputs` setting."""

import subprocess
import sys

import pytest

from agecurve.cli import main
from agecurve.config.validate import validate
from agecurve.data.catalog import tables
from agecurve.data.user.hints import Hints
from agecurve.data.user.limits import MAX_FILE_MB
from agecurve.errors import InputError


@pytest.fixture
def mine(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.csv").write_text("Tag;3m;note\n01/04/1952;0,0175;x\n")
    return tmp_path / "mine.csv"


def agecurve(*arguments):
    command = [sys.executable, "-X", "importtime", "-m", "agecurve", *arguments]
    done = subprocess.run(command, capture_output=True, text=True)
    imports = [line for line in done.stderr.splitlines() if line.startswith("import time")]
    done.modules = {line.rpartition("|")[2].strip() for line in imports}
    done.stderr = "\n".join(line for line in done.stderr.splitlines() if line not in imports)
    return done


def test_the_table_goes_to_standard_output_and_notes_do_not(mine):
    keys = ["--unit", "fraction", "--day-order", "day_first", "--columns", "date=Tag"]
    done = agecurve("read", "us_yields", "mine.csv", *keys)
    assert (done.returncode, done.stdout) == (0, "date,maturity,yield\n1952-04-01,3,1.75\n")
    assert "left out the columns 'note'" in done.stderr
    assert "the sample is too short" in done.stderr
    assert "pandas" in done.modules
    assert not done.modules & {"jax", "scipy", "matplotlib", "snakemake", "xarray", "openpyxl"}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("us_yield mine.csv", "The nearest is us_yields"),
        ("us_yields other.csv", "other.csv: no such file in /"),
        ("us_yields mine.csv --columns date=Tag", "mine.csv, row 2: '01/04/1952' could be"),
        ("us_yields mine.csv --encoding klingon", "no known encoding"),
    ],
)
def test_a_refusal_is_one_message(arguments, message, mine, capsys):
    with pytest.raises(SystemExit, match=message):
        main(["read", *arguments.split()])
    assert capsys.readouterr().out == ""


def test_rows_are_picked_by_one_value_or_more(mine, capsys):
    mine.write_text("kind,year,births\na,1950,3e6\nb,1951,4e6\nc,1951,5e6\n")
    main(["read", "us_births", "mine.csv", "--where", "kind=a", "--where", "kind=c"])
    printed = capsys.readouterr()
    assert printed.out == "year,births\n1950,3000000.0\n1951,5000000.0\n"
    assert "mine.csv: left out row 3: kind is 'b', not a or c" in printed.err


def test_help_lists_every_table_and_column(capsys):
    with pytest.raises(SystemExit):
        main(["read", "--help"])
    text = capsys.readouterr().out
    for declared in tables().values():
        entry = text.partition(f"\n  {declared.name}\n")[2].partition("columns:")[2]
        assert all(column in entry[:500] for column in declared.columns)


@pytest.mark.parametrize("entry", ["mine.csv", ["mine.csv"], ".", {"file": "mine.csv"}])
def test_an_entry_is_a_path_a_list_a_folder_or_keys(entry, mine):
    mine.with_name("~$mine.xlsx").touch()
    mine.with_name("notes.docx").touch()
    own = validate({"inputs": {"us_yields": entry}}).inputs["us_yields"]
    assert [file.resolve() for file in own.files] == [mine]
    assert Hints(**own.hints).unit is None


def test_a_misspelt_key_is_refused(mine):
    with pytest.raises(InputError, match=r"nearest valid one is inputs\.us_yields\.unit"):
        validate({"inputs": {"us_yields": {"file": "mine.csv", "units": "percent"}}})


def test_a_huge_file_is_refused_unread(mine):
    with mine.open("wb") as file:
        file.truncate((MAX_FILE_MB + 1) * 10**6)
    with pytest.raises(InputError, match=f"the limit is {MAX_FILE_MB} MB"):
        validate({"inputs": {"us_yields": "mine.csv"}})
