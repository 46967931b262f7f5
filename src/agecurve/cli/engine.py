"""Snakemake's command line, without two costs of its own.

Its limit of 100 jobs a second never binds here, and has no value that lifts it. Under any limit,
each finished job leaves a timer that wakes the scheduler every second. And Python's collector would
search the libraries' objects again and again while they load, and once more at the end.
"""

import gc
import sys


def main() -> int:
    gc.set_threshold(5_000_000)
    from snakemake.cli import args_to_api, parse_args
    from snakemake.exceptions import print_exception

    try:
        parser, options = parse_args(sys.argv[1:])
        limit = options.max_jobs_per_timespan
        if options.max_jobs_per_second is None and limit.max_jobs / limit.timespan >= 100:
            options.max_jobs_per_timespan = None
        return 0 if args_to_api(options, parser) else 1
    except Exception as error:
        print_exception(error)
        return 1
    finally:
        gc.freeze()


if __name__ == "__main__":
    sys.exit(main())
