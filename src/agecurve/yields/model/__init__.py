"""F-AFNS itself: its data, regressors, loadings and likelihood (sections 2 and 3)."""
