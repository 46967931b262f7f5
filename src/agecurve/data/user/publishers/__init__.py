"""What the reader knows of particular publishers."""
