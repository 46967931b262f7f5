"""From the bytes of a file, whatever its format, to rows of text cells."""
