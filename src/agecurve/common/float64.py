"""Importing this module makes JAX compute in double precision, which every model needs."""

import jax

jax.config.update("jax_enable_x64", True)
