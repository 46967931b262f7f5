"""The tidy tables. Every `Table` declared in a module here is found by `data.catalog`."""
