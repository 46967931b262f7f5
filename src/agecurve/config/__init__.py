"""The typed settings, from which config/config.yaml and docs/config.md are generated."""
