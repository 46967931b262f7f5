"""The work of each job, as a plain function that the workflow and the API both call.

A step is named after its file. Its arguments are its rule's inputs, loaded, and its rule's params,
all by name. It returns its one output, or `Outputs`. It knows no files and no other settings.
"""

from typing import Any

Numbers = dict[str, Any]  # by id; a file of them under <target>/values/ joins values.json
Outputs = dict[str, Any]  # by their names in the rule
