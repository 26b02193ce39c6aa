"""Prints requirements from pyproject.toml: those of `dev`, or the tests' at the `lowest` versions allowed."""

import re
import sys
import tomllib
from pathlib import Path

project = tomllib.loads(Path("pyproject.toml").read_text(encoding="utf-8"))["project"]
extras = project["optional-dependencies"]
lists = {
    "dev": extras["dev"],
    "lowest": project["dependencies"] + extras["cvc5"] + extras["cluster"] + extras["test"],
}
for requirement in lists[sys.argv[1]]:
    if requirement.startswith("schedproof["):
        continue
    if sys.argv[1] == "lowest":
        name, version = re.match(r"([\w-]+)(?:\[\w+\])?>=([\d.]+)", requirement).groups()
        print(f"{name}=={version}")
    else:
        print(requirement)
