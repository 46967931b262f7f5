"""The shortest samples that the models accept."""

MIN_QUARTERS = 60  # with yields, in the yields study
MIN_YEARS = 15  # of any submodel of the pensions study
