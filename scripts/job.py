"""Start the script that a rule names in `input.code`."""

from agecurve.workflow.launch import launch

launch(globals()["snakemake"])
