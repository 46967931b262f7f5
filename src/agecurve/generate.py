"""`python -m agecurve.generate` rewrites the files that follow from the code."""

from agecurve.manual.generate import main

if __name__ == "__main__":
    main()
