"""Where in a grid the table stands: its headings, its columns and its rows."""
