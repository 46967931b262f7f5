"""Fertility and migration with wider bands than the paper's: the default of `today`.

Each is a submodel in the layout of `factor_model`, whose factor has two lags. Their constants
were chosen on Belgium, Denmark, France, Ireland, Luxembourg and Norway, from origins up to 2000.
Do not tune them on the scores of the target `calibration`, which would then show nothing.
"""
