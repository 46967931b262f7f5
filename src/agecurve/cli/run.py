"""`agecurve run`: Snakemake, with dotted settings and a progress bar."""

import json
import os
import re
import shlex
import sys
from itertools import takewhile
from pathlib import Path
from typing import NoReturn

import platformdirs

from agecurve.common.paths import ROOT, cache_folder

COMMAND = "AGECURVE_COMMAND"  # this run's, with {} for its targets
# With any of these the user wants to see Snakemake's own account of each job, or sets it.
_OWN_VERBOSITY = {"-n", "-np", "--dry-run", "--dryrun", "-p", "--verbose", "-q", "--quiet"}
# With these, Snakemake speaks for itself in place of the progress bar.
LOG_JOBS = "--log-jobs"
_NO_BAR = {LOG_JOBS, "--logger", "--debug", "--report"}
_NO_BAR |= {"--dag", "--rulegraph", "--filegraph", "--d3dag"}
_FOLDERS = ("results", "mirror", "cache")


def main(arguments: list[str]) -> NoReturn:
    if cause := slip(arguments):
        sys.exit(f"agecurve: {cause}")
    if not os.access(".", os.W_OK) and not {"-d", "--directory"} & set(arguments):
        sys.exit("agecurve: The current folder cannot be written, and a run keeps records in it.")
    program = shlex.quote(own) if (own := os.environ.get("AGECURVE_PROGRAM")) else "agecurve run"
    os.environ[COMMAND] = f"{program} {{}} {shlex.join(settings_among(arguments))}"
    _spare_a_read_only_home()
    command = [sys.executable, "-P", "-m", "agecurve.cli.engine", *snakemake_arguments(arguments)]
    os.execv(sys.executable, command)


def snakemake_arguments(arguments: list[str]) -> list[str]:
    quiet = [] if _OWN_VERBOSITY & set(arguments) else ["--quiet", "rules", "host", "reason"]
    bar = [] if (_OWN_VERBOSITY | _NO_BAR) & set(arguments) else ["--logger", "agecurve"]
    arguments = [argument for argument in arguments if argument != LOG_JOBS]
    arguments = ["--workflow-profile", "default", *arguments]  # a later one overrides it
    arguments = _joined(_joined(arguments, "--configfile", "--configfiles"), "--config", "-C")
    settings = _after(arguments, "--config", "-C")
    nested = (_setting(word, settings) if word in settings else word for word in arguments)
    resolved = map(_own_profile, ["", *arguments], nested)
    return [*quiet, *bar, "--snakefile", str(ROOT / "Snakefile"), *resolved]


def _joined(arguments: list[str], *options: str) -> list[str]:
    """With the values of a repeated option in one place. Snakemake would keep only the last."""
    arguments, values = list(arguments), _after(arguments, *options)
    places = [at for at, argument in enumerate(arguments) if argument in options]
    for at in reversed(places):
        own = len(_words(arguments[at + 1 :]))
        arguments[at : at + 1 + own] = [options[0], *values] if at == places[0] else []
    return arguments


def _own_profile(option: str, argument: str) -> str:
    """Find `--workflow-profile slurm` among ours, in a checkout and an installed package alike."""
    ours = ROOT / "workflow/profiles" / argument
    return str(ours) if option == "--workflow-profile" and ours.is_dir() else argument


def _setting(argument: str, others: list[str]) -> str:
    """Write `yields.kappa=3` as `yields={kappa: "3"}`, since Snakemake knows no dotted keys.

    The quotes keep it from reading a name such as 2024.10, or `a, b.csv`, as something else.
    """
    key, _, value = argument.partition("=")
    is_yaml = value[:1] + value[-1:] in ("[]", "{}", '""', "''") and not os.path.lexists(value)
    if key in _FOLDERS and value and value[0] not in "\"'":
        is_yaml = False
    if not is_yaml and value and ("." in key or key in _FOLDERS):
        value = f" {json.dumps(value, ensure_ascii=False)} "  # it strips quotes at the ends
    # Beside `inputs.x.unit=…`, `inputs.x=a.csv` means `inputs.x.file=a.csv`.
    is_detailed = key.startswith("inputs.") and any(o.startswith(f"{key}.") for o in others)
    first, *inner = (f"{key}.file" if is_detailed and not value.startswith("{") else key).split(".")
    return f"{first}={''.join(f'{{{name}: ' for name in inner)}{value}{'}' * len(inner)}"


def slip(arguments: list[str]) -> str | None:
    """What is wrong with a command line on which Snakemake would print a traceback."""
    for word in _words(arguments):
        if re.match(r"[\w.]+=", word):
            return f"{word} is a setting. Put --config before it."
    for word in _after(arguments, "--config", "-C"):
        if "=" not in word:
            return f"{word} is no KEY=VALUE. Targets come before --config."
    for word in _after(arguments, "--configfile", "--configfiles"):
        if not Path(word).exists():
            return f"There is no config file {word}. Targets come before --configfile."
    return None


def _words(arguments: list[str]) -> list[str]:
    """Those before the next option."""
    return list(takewhile(lambda argument: not argument.startswith("-"), arguments))


def _after(arguments: list[str], *options: str) -> list[str]:
    places = [at + 1 for at, argument in enumerate(arguments) if argument in options]
    return [word for at in places for word in _words(arguments[at:])]


def settings_among(arguments: list[str]) -> list[str]:
    """The options that decide what is built and where."""
    lists = ("--configfile", "--configfiles", "--config", "-C", "--sdm")
    single = ("--workflow-profile", "--profile", "-d", "--directory", "-s", "--snakefile")
    kept = []
    for at, word in enumerate(arguments):
        if word in lists:
            kept += [word, *_words(arguments[at + 1 :])]
        elif word in single:  # targets may follow its value
            kept += arguments[at : at + 2]
        elif word.partition("=")[0] in (*lists, *single):
            kept.append(word)
    return kept


def _spare_a_read_only_home() -> None:
    """Snakemake, Matplotlib and ArviZ keep files in the user's cache folder, or fail."""
    theirs = Path(platformdirs.user_cache_dir(), "snakemake")
    if not os.access(next(p for p in [theirs, *theirs.parents] if os.access(p, os.F_OK)), os.W_OK):
        os.environ["AGECURVE_CACHE"] = str(cache_folder(None))
        spare = Path(".snakemake/cache").absolute()
        os.environ["XDG_CACHE_HOME"] = str(spare)
        os.environ.setdefault("MPLCONFIGDIR", str(spare / "matplotlib"))
