"""From settings to scenarios, for `pensions` and `today` alike: `plan`, `fits`, then `model`."""
