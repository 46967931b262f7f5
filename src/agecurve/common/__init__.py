"""What the settings, the models and the exhibits must agree on."""
