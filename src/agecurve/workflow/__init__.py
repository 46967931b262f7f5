"""What the Snakefile and the job scripts need from Python."""
