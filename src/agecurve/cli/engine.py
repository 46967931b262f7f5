"""Snakemake's command line, with its API's default of no limit on jobs a second.

The command line's own limit of 100 never binds here and has no value that lifts it. Under any
limit each finished job leaves a timer that wakes the scheduler every second.
"""

import sys

from snakemake.cli import args_to_api, parse_args
from snakemake.exceptions import print_exception


def main() -> int:
    try:
        parser, options = parse_args(sys.argv[1:])
        limit = options.max_jobs_per_timespan
        if options.max_jobs_per_second is None and limit.max_jobs / limit.timespan >= 100:
            options.max_jobs_per_timespan = None
        return 0 if args_to_api(options, parser) else 1
    except Exception as error:
        print_exception(error)
        return 1


if __name__ == "__main__":
    sys.exit(main())
