"""Which scenario set a job is for."""

from typing import TYPE_CHECKING

from agecurve.workflow.job import Job

if TYPE_CHECKING:
    from agecurve.config.pensions import Pensions


def section_of(job: Job) -> "Pensions":
    """The section that the wildcard `study` names. The rule's `params` say what is read of it."""
    return job.settings.scenario_set(job.wildcards.study)
