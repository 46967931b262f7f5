"""The typed settings, from which config/config.yaml and their reference page are generated."""
