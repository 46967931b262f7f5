"""From pinned sources, or the files of a user, to checked tidy tables."""
