"""The steps of the target `calibration`."""
