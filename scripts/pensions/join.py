"""Join the chunks into one netCDF file, holding one variable of one chunk at a time."""

import json

import h5netcdf
import h5py
import numpy as np

from agecurve import store
from agecurve.runner.job import Job, run


def main(job: Job) -> None:
    with store.atomic(job.output.scenarios) as scratch, h5netcdf.File(scratch, "w") as joined:
        with h5netcdf.File(job.input.chunks[0]) as first:
            sizes = {name: dimension.size for name, dimension in first.dimensions.items()}
            joined.dimensions = sizes | {"scenario": job.params.scenarios}
            title, made_with = "Joint pension scenarios after Muns (2015)", job.params.made_with
            joined.attrs.update({"title": title, **first.attrs, "settings": json.dumps(made_with)})
            for name, variable in first.variables.items():
                kind = h5py.string_dtype() if variable.dtype is str else variable.dtype
                copy = joined.create_variable(name, variable.dimensions, kind)
                copy.attrs.update({k: v for k, v in variable.attrs.items() if k != "_FillValue"})
                if "scenario" not in variable.dimensions:
                    copy[:] = variable[:]
        for file in job.input.chunks:
            with h5netcdf.File(file) as chunk:
                rows = np.asarray(chunk["scenario"])
                for name, variable in chunk.variables.items():
                    if "scenario" in variable.dimensions:
                        joined[name][rows[0] : rows[-1] + 1] = variable[:]


run(main, globals())
