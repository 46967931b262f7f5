"""What a run needs beyond Snakemake. It knows no study, and no setting by name."""
