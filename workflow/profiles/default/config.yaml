# Snakemake finds this profile through the link `profiles` beside the Snakefile.
cores: all
# The Snakefile locks the results folder in a way that a killed run cannot leave behind,
# and the next run redoes whatever was cut off.
nolock: true
rerun-incomplete: true
scheduler: greedy
# A rule only hands its job to another process, so Snakemake need not start one for it.
force-use-threads: true
# The records in the results folder notice other settings, code and inputs; see runner/records.py.
rerun-triggers: mtime
max-checksum-file-size: 0
