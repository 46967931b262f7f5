"""A run from start to end: it tells Snakemake what is out of date, and records what is made."""

import atexit
import contextlib
import os
import re
import shlex
import sys
import tempfile
from collections.abc import Callable
from contextvars import ContextVar
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple, NoReturn, TypeVar

from snakemake.iocontainers import Snakemake

from agecurve import store
from agecurve.errors import InputError
from agecurve.runner import lock
from agecurve.runner.job import DEBUG
from agecurve.runner.launch import launch
from agecurve.runner.records import ALL_SETTINGS, LAST_RUN, Records
from agecurve.runner.survey import LONG_AGO, Survey, date_of, set_date

Result = TypeVar("Result")

# JAX reads these once, as it starts. Without the last, each call goes to another thread.
_FOR_JOBS = {"NPROC": "1", "JAX_ENABLE_X64": "1", "JAX_CPU_ENABLE_ASYNC_DISPATCH": "0"}
_is_surveying = ContextVar("is_surveying", default=False)


class Outcome(NamedTuple):
    """How a run leaves its folder."""

    built: list[str]
    warnings: list[str]  # of the jobs behind what was asked for, whenever they ran
    stale: list[str]
    last_stale: list[str]  # the first outputs of the jobs whose renewal renews all of those
    left_over: list[str]  # from other settings: this run has no rule for them


class Session:
    def __init__(self, workflow: Any, results: str, config: dict[str, Any]) -> None:
        """`config` is every setting that can change a result."""
        if lock.is_superseded():  # a cluster job that was still queued when its run was killed
            refuse("The run that submitted this job has ended, and another has taken its place.")
        self._workflow, self._records = workflow, Records(results, config)
        self._only_looks = workflow.output_settings.dryrun or "--lint" in sys.argv
        self._has_started = False
        if workflow.is_main_process and not self._only_looks:
            or_refuse(lock.reserve, Path(results))
            atexit.register(self._records.hashes.keep)
        os.environ.update(_FOR_JOBS)
        if shlex.quote(sys.executable) != sys.executable:
            # Snakemake starts scripts with this path unquoted, so one with spaces must go by PATH.
            folder, sys.executable = os.path.split(sys.executable)
            os.environ["PATH"] = folder + os.pathsep + os.environ.get("PATH", "")

    def complete_rules(self) -> None:
        """Add what a rule cannot inherit: that it is local, its log, and when it is out of date.

        The log of `yields_posterior` is logs/yields/posterior_{model}.log.
        """
        self._survey = self._surveyed() if self._workflow.is_main_process else None
        if self._survey:
            self._survey.mend_dates()
        ours = self._workflow.get_rule("job").run_func
        for rule in self._workflow.rules:
            if "local_jobs" in rule.resources:
                self._workflow.localrules(rule.name)
            if rule.run_func is ours and not rule.log:
                wildcards = sorted(rule.output[0].get_wildcard_names()) if rule.output else []
                name = rule.name.replace("_", "/", 1) + "".join(f"_{{{w}}}" for w in wildcards)
                rule.set_log(f"<results>/logs/{name}.log")
            if self._survey and rule.output:
                rule.set_input(out_of_date=self._reasons_of(rule))

    def start(self) -> None:
        """Take the results folder for this run's jobs."""
        self._has_started = True
        or_refuse(lock.claim, Path(self._records.results))
        self._note_run(self._survey)
        if self._workflow.execution_settings.debug:
            os.environ[DEBUG] = "1"

    def run_job(self, name: str, *given: Any) -> None:
        """Run a job's script on what Snakemake gives its rule, and record what made the outputs."""
        input, output, params, wildcards, threads, log, shell, conda = given
        rule = self._workflow.get_rule(name)
        recipe = self._records.recipe(rule, input, params)
        config = self._workflow.config if ALL_SETTINGS in recipe.settings else {}
        job = Snakemake(input, output, params, wildcards, threads, None, log, config, name, None)
        launch(job, shell, **conda)
        self._records.write(rule, job, recipe)

    def contents(self, files: list[str]) -> dict[str, str | None]:
        """Files with their hashes, as a param. Snakemake fails on an input dated in the future."""
        return {file: self._records.hashes.of(file) for file in files}

    def record_other_rules(self) -> None:
        """Those with a `script` or `shell` of their own are recorded when the run ends."""
        ours = self._workflow.get_rule("job").run_func
        for job in self._workflow.dag.finished_jobs:
            if job.rule.run_func is not ours and not self._workflow.touch:
                self._records.write(
                    job.rule, job, self._records.recipe(job.rule, job.input, job.params)
                )

    def outcome(self) -> Outcome:
        dag, records = self._workflow.dag, self._records
        survey = self._survey
        if self._has_started or not survey:
            records.reread()
            self._note_run(survey := self._surveyed())
        kept = [job for job in survey.jobs.values() if survey.is_stale(job) and survey.files(job)]
        left_over = [job for job in kept if survey.is_left_over(job)]
        stale = [job for job in kept if not survey.is_left_over(job)]
        used = {id(source) for job in stale for source in survey.sources(job)}
        behind = records.behind(file for job in dag.jobs for file in job.output)
        if not self._has_started and not stale:  # the folder follows these settings too
            self._note_run(survey)
        ran = () if self._workflow.touch else dag.finished_jobs
        return Outcome(
            built=[file for job in ran for file in job.output],
            warnings=list(dict.fromkeys(text for job in behind for text in job.warnings)),
            stale=sorted(str(file) for job in stale for file in survey.files(job)),
            last_stale=sorted(str(survey.files(job)[0]) for job in stale if id(job) not in used),
            left_over=sorted(str(file) for job in left_over for file in survey.files(job)),
        )

    def if_idle(self, say: Callable[[Outcome], None]) -> None:
        """Snakemake calls no handler when there is nothing to be done, or for its own report."""

        def end() -> None:
            is_report = "--report" in sys.argv and self._workflow.dag is not None
            has_planned = self._workflow.scheduler or is_report
            if has_planned and not self._has_started and not self._only_looks:
                say(self.outcome())

        if self._workflow.is_main_process:
            atexit.register(end)

    def _note_run(self, survey: Survey | None) -> None:
        jobs = filter(survey.is_stale, survey.jobs.values()) if survey else ()
        run = {
            "settings": self._records.config,
            "out_of_date": [n for j in jobs for n in j.outputs],
        }
        with contextlib.suppress(OSError):  # a full disk fails a job, which then says so
            store.save(run, self._records.path(LAST_RUN))

    def _surveyed(self) -> Survey:
        token = _is_surveying.set(True)
        try:
            return Survey(self._workflow, self._records)
        finally:
            _is_surveying.reset(token)

    def _reasons_of(self, rule: Any) -> Callable[[Any], list[str]]:
        return lambda wildcards: self._reason_to_rerun(rule, wildcards)

    def _reason_to_rerun(self, rule: Any, wildcards: Any) -> list[str]:
        """A further input for a job that is out of date: a new file, named after the reason."""
        if _is_surveying.get() or not self._survey:
            return []
        wildcards = dict(wildcards.items())
        outputs = [Path(file) for file in rule.expand_output(wildcards)[0]]
        record = self._records.makers.get(self._records.name(str(outputs[0])))
        if record and (record.rule, record.wildcards) == (rule.name, wildcards):
            reason = self._survey.reason(record)
        else:
            is_ours = str(outputs[0]).startswith(self._records.path(""))
            reason = "no_record" if is_ours and any(map(Path.exists, outputs)) else ""
        if not reason:
            return []
        if not (marker := Path(os.path.relpath(self._markers.name), reason)).exists():
            marker.touch()
        # A command that lists all its inputs cannot be given another, so its outputs grow old.
        takes_all = bool(re.search(r"\{input(:q)?\}", rule.shellcmd or ""))
        for file in outputs:
            if takes_all or date_of(file) >= date_of(marker):
                set_date(file, LONG_AGO)
        return [] if takes_all else [str(marker)]

    @cached_property
    def _markers(self) -> tempfile.TemporaryDirectory[str]:
        Path(".snakemake").mkdir(exist_ok=True)  # which a cluster's nodes see too
        folder = tempfile.TemporaryDirectory(prefix="why.", dir=".snakemake")
        atexit.register(folder.cleanup)
        return folder


def or_refuse(call: Callable[..., Result], *arguments: Any) -> Result:
    """The result of a call, or the end of the run if its input is bad."""
    try:
        return call(*arguments)
    except InputError as error:
        refuse(str(error))


def refuse(message: str) -> NoReturn:
    """End at once: Snakemake would wrap an exception raised here in a traceback."""
    if _is_surveying.get():  # of a job that this run may not need
        raise InputError(message)
    print(f"agecurve: {message}", file=sys.stderr, flush=True)
    os._exit(1)
