"""The tidy tables. Every `Table` declared in a module below is found by `data.catalog`."""
