"""The released name of `agecurve.runner.usage`."""

from agecurve.runner.usage import main

if __name__ == "__main__":
    main()
