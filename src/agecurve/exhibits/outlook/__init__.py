"""The exhibits of the outlook."""
