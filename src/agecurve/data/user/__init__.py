"""The one reader of tables as people and publishers ship them. `read.read_table` is its door.

A file passes through `grids`, `layout`, `cells` and `tidy`; `publishers` says what is known of it.
"""
