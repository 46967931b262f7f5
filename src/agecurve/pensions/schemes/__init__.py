"""What a pension scheme gives each generation, in the scenarios of the joint model."""
