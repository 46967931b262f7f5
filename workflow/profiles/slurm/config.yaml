# ./run --workflow-profile slurm. Each rule states its own memory, time and threads.
executor: slurm
jobs: 50
# Rules that download, or take a moment, are local: they run on the login node.
# Snakemake does not read `local-cores`, so a resource caps them.
resources:
  - local_jobs=2
# Figures and tables take seconds each, so twelve share a job and run in turn on one core.
cores: 1
groups:
  - figure=exhibits
  - table=exhibits
group-components:
  - exhibits=12
# A shared file system may show a node's files late.
latency-wait: 60
# As in the default profile, which this one replaces.
nolock: true
rerun-incomplete: true
scheduler: greedy
force-use-threads: true
rerun-triggers: mtime
max-checksum-file-size: 0
