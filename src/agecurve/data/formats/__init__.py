"""One reader for each publisher's format: bytes in, a data frame out."""
