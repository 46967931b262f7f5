"""The start and the end of a run."""

import os
import shlex
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, NoReturn, TypeVar

from agecurve.config.validate import validate
from agecurve.errors import InputError
from agecurve.workflow import lock, records
from agecurve.workflow.plan import Plan

Result = TypeVar("Result")


def prepare(config: dict[str, Any], workflow: Any) -> Plan:
    """Validate the config and reserve the results folder, or stop with a message."""
    if lock.is_superseded():  # a cluster job that was still queued when its run was killed
        refuse("The run that submitted this job has ended, and another has taken its place.")
    only_looks = workflow.output_settings.dryrun or "--lint" in sys.argv
    try:
        settings = validate(config)
        if workflow.is_main_process and not only_looks:
            lock.reserve(Path(settings.results))
    except InputError as error:
        refuse(str(error))
    if workflow.is_main_process and (doubt := records.doubt(settings)):
        print(f"agecurve: {doubt}", file=sys.stderr, flush=True)
    config.update(settings.model_dump(mode="json"))  # jobs see the validated values
    os.environ["NPROC"] = "1"  # XLA sizes its pool by this, and a mere import may start it
    if shlex.quote(sys.executable) != sys.executable:
        # Snakemake starts scripts with this path unquoted, so one with spaces must go by PATH.
        folder, sys.executable = os.path.split(sys.executable)
        os.environ["PATH"] = folder + os.pathsep + os.environ.get("PATH", "")
    return Plan(settings)


def complete_rules(workflow: Any) -> None:
    """Add what a rule cannot inherit: that it is local, and its log.

    That of `yields_posterior` is logs/yields/posterior_{model}.log.
    """
    for rule in workflow.rules:
        if "local_jobs" in rule.resources:
            workflow.localrules(rule.name)
        if not rule.norun and not rule.log:
            wildcards = sorted(rule.output[0].get_wildcard_names()) if rule.output else []
            name = rule.name.replace("_", "/", 1) + "".join(f"_{{{w}}}" for w in wildcards)
            rule.set_log(f"<results>/logs/{name}.log")


def start(plan: Plan) -> None:
    """Take the results folder for this run's jobs."""
    or_refuse(lock.claim, Path(plan.settings.results))
    records.remember(plan.settings)


def or_refuse(call: Callable[..., Result], *arguments: Any) -> Result:
    """The result of a call, or the end of the run if its input is bad."""
    try:
        return call(*arguments)
    except InputError as error:
        refuse(str(error))


def refuse(message: str) -> NoReturn:
    """End at once: Snakemake would wrap an exception raised here in a traceback."""
    print(f"agecurve: {message}", file=sys.stderr, flush=True)
    os._exit(1)
