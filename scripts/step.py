"""Load a rule's inputs, call its step with them and with its params, and save what comes back."""

from importlib import import_module
from inspect import signature
from pathlib import Path
from typing import Any

from agecurve import store
from agecurve.runner.code import module_name
from agecurve.runner.job import Job, run


def main(job: Job) -> None:
    file, params = job.input.code[1], dict(job.params.items())
    step = getattr(import_module(module_name(file)), Path(file).stem)
    lazy, declared = params.pop("lazy", ()), signature(step).parameters

    def argument(name: str, files: Any) -> Any:
        """An input that the rule leaves empty is None. One typed with `from_tree` is built so."""
        if not isinstance(files, str):
            return [argument(name, file) for file in files] or None
        loaded = store.opened(files) if name in lazy else store.load(files)
        kind = declared[name].annotation if name in declared else None
        return kind.from_tree(loaded) if kind and hasattr(kind, "from_tree") else loaded

    made = step(**{name: argument(name, files) for name, files in job.files.items()}, **params)
    for name, path in job.output.items():
        result = made[name] if len(job.output) > 1 else made
        store.save(result.to_tree() if hasattr(result, "to_tree") else result, path)


run(main, globals())
