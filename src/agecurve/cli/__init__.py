"""The `agecurve` command."""

import argparse
import sys
from importlib import import_module

# Each is a module with a `main`, imported when it is called, so `run` does not wait for pandas.
_COMMANDS = {
    "run": "build the studies in the current folder",
    "read": "print a file of your own as tidy CSV: read TABLE FILE",
    "compare": "set results folders side by side: compare A B ...",
    "sweep": "build a folder for each value of a setting, and compare them: sweep KEY V1 V2 ...",
}


def main(arguments: list[str] | None = None) -> None:
    arguments = sys.argv[1:] if arguments is None else arguments
    command, *rest = arguments or [""]
    if command in _COMMANDS and not (command == "run" and rest in (["-h"], ["--help"])):
        import_module(f"agecurve.cli.{command}").main(rest)
    else:
        _parser().parse_args(arguments)


def _parser() -> argparse.ArgumentParser:
    from importlib.metadata import version

    from agecurve.cli.run import LOG_JOBS
    from agecurve.targets.catalog import TARGETS

    parser = argparse.ArgumentParser(
        prog="agecurve", description="Rebuild three papers on demography and asset prices."
    )
    parser.add_argument("--version", action="version", version=f"agecurve {version('agecurve')}")
    commands = parser.add_subparsers(dest="command", required=True)
    run, *_ = [commands.add_parser(name, help=text) for name, text in _COMMANDS.items()]
    run.formatter_class = argparse.RawDescriptionHelpFormatter
    run.description = (
        "Build the studies in the current folder. Name targets before options.\n"
        "Any other option goes to Snakemake, such as -n for a dry run or --cores 1."
    )
    run.epilog = "targets, and the sections of the settings that are theirs:\n" + "\n".join(
        f"  {name:13}{target.title}{', on request' * target.on_request}"
        f" ({', '.join(target.sections)})"
        for name, target in TARGETS.items()
    )
    run.add_argument(
        "targets",
        nargs="*",
        help="those below, an output file, benchmarks or reproduce (default: all, with the report)",
    )
    run.add_argument("--config", nargs="+", metavar="KEY=VALUE", help="such as yields.kappa=3")
    run.add_argument("--configfile", metavar="FILE", help="YAML that holds only what differs")
    run.add_argument(LOG_JOBS, action="store_true", help="print each job in place of the bar")
    return parser
