"""Which file each entry speaks of.

A name matches a file only if no part of it contradicts the file's path, and a name that fits two files is
never a choice for us to make.
"""

import os
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from difflib import get_close_matches
from itertools import product
from pathlib import Path, PurePosixPath

from proofs_checks.reproduce.entry import Entry
from verified.errors import InputError
from verified.formats.account import some_of
from verified.formats.cells.opening import content_of
from verified.formats.detection import format_of
from verified.formats.loading import FORMATS, read
from verified.formats.source import collected_notices, notify
from verified.formats.tables.words import AVERAGE, TOTAL, folded
from verified.model.numerals import quoted

_EXTENSION = re.compile(r"(?<=[^/])(?:\.[^\W\d]\w*)??(?:\.gz)?$")
# A table may name an instance's file in another format than ours. Any other ending is part of the name.
_FORMAT_ENDING = re.compile(
    r"(?<=.)(?:\.(?:json|[ct]sv|txt|xlsx?|dat|data|in|inst|sm|lp|mps|dzn))?(?:\.gz)?$", re.I
)
_NUMBER_AT_END = re.compile(r"\d+$")
_SUMMARY = re.compile(
    r"(average|avg|mean|geo(metric|m)?\W*mean|median|total|sum|min|max|std|overall|all|wins|solved|count)"
    r"s?\W*( .*)?",
    re.IGNORECASE,
)
# Past this many files, looking for a near miss would take longer than it is worth.
_MOST_FILES_FOR_A_HINT = 1000


class Matcher:
    """Finds names among `files`, which are given by their paths within the set's folder, `root`."""

    def __init__(self, files: dict[str, Path], root: Path) -> None:
        self._files = files
        self._root = root.resolve()
        self._collections: dict[str, bool] = {}
        self._listed: dict[str, bool] = {}
        self._folders = {_loose(folder) for file in files for folder in file.split("/")[:-1]}
        # From the strictest spelling of a file's name to the loosest.
        self._indexes: list[dict[str, list[str]]] = [defaultdict(list) for _ in range(3)]
        for file in files:
            last = PurePosixPath(file).name
            for index, spelling in zip(self._indexes, (last, _bare(last), _loose(_bare(last))), strict=True):
                index[spelling].append(file)

    def names_a_file(self, name: str) -> bool:
        return bool(name and self._called(_parts(name)))

    def matched(self, entries: list[Entry]) -> Iterator[Entry]:
        """The entries with their files. A summary or footnote that names no file is left out, with a note."""
        # Where the table has one name in two folders, only one of them can be any one file.
        paths = {tuple(parts[-2:]) for entry in entries if len(parts := _parts(entry.instance)) > 1}
        repeated = {name for name, count in Counter(path[-1] for path in paths).items() if count > 1}
        for entry in entries:
            try:
                yield self._located(entry, repeated)
            except InputError as error:
                if entry.claims_nothing and entry.instance and not _is_remark(entry):
                    yield entry
                elif _is_remark(entry):
                    text = f" ({quoted(entry.instance)})" if entry.instance else ""
                    notify(f"ignored {entry.place}{text}, which names no instance")
                else:
                    yield replace(entry, trouble=entry.trouble or error.cause)

    def _located(self, entry: Entry, repeated: set[str]) -> Entry:
        parts = _parts(entry.instance)
        if not parts:
            raise InputError("the instance's name is missing")
        # A column such as `set` may give the folder.
        folders = [
            cell for cell in entry.columns.values() if len(parts) == 1 and _loose(cell) in self._folders
        ]
        found = self._called(parts, folders, is_exact=parts[-1] in repeated)
        number = entry.number
        if not found and entry.instance.isdecimal():
            found, number = self._collections_of_size(entry.size), entry.instance
            if not found and entry.size is not None:
                raise InputError(f"there is no file of instances with {entry.size} jobs")
        if not found:
            name = "/".join([*folders, entry.instance])
            raise InputError(f"there is no file for {quoted(name)}{self._hint(parts[-1])}")
        if len(found) > 1:
            raise InputError(f"{quoted(entry.instance)} could be any of {some_of(found)}")
        if "budget" in entry.options and self._is_listed(found[0]):
            entry = _with_another_budget(entry)
        if number is None or not self._is_collection(found[0]):
            return replace(entry, file=found[0])
        return replace(entry, file=found[0], options={"instances": number} | entry.options)

    def _called(self, parts: list[str], within: Sequence[str] = (), *, is_exact: bool = False) -> list[str]:
        """The files of this name `within` those folders, in the strictest spelling that any has."""
        *folders, last = parts or [""]
        stem = _FORMAT_ENDING.sub("", last, count=1)
        for spelling, index in product((last, _loose(last), stem, _loose(stem)), self._indexes):
            found = [
                file
                for file in index.get(spelling, ())
                if set(map(_loose, within)) <= set(map(_loose, file.split("/")[:-1]))
                and not self._contradict(folders, file, is_exact=is_exact)
            ]
            if found:
                # A file whose whole path is given goes before its namesakes in deeper folders.
                return [file for file in found if file.count("/") == len(folders) + len(within)] or found
        return []

    def _contradict(self, folders: list[str], file: str, *, is_exact: bool) -> bool:
        """Above the set, the table's folders may be its authors', unless such a folder is here too."""
        own = file.split("/")[:-1]
        for depth, (named, real) in enumerate(
            zip(reversed(folders), reversed([*self._root.parts, *own]), strict=False)
        ):
            if _loose(named) != _loose(real):
                is_here = _loose(named) in self._folders or os.path.isdir(self._root.parent / named)  # noqa: PTH112
                return depth < len(own) or (depth == len(own) and is_here) or (depth == 0 and is_exact)
        return False

    def _collections_of_size(self, size: str | None) -> list[str]:
        """Files of numbered instances. Like `wt40.txt`, they end with their number of jobs if they say it."""
        fitting = []
        for file in self._files:
            stated = _NUMBER_AT_END.search(_bare(file))
            if size is None or stated is None or stated[0].lstrip("0") == size:
                fitting.append(file)
        return list(filter(self._is_collection, fitting))

    def _is_collection(self, file: str) -> bool:
        if file not in self._collections:
            with collected_notices():
                try:
                    kind = format_of(str(content_of(self._files[file], is_workbook=False)), file)
                except InputError:
                    kind = "json"
            self._collections[file] = "instances" in FORMATS[kind]
        return self._collections[file]

    def _is_listed(self, file: str) -> bool:
        if file not in self._listed:
            with collected_notices():
                try:
                    self._listed[file] = read(self._files[file]).instance.ranges is None
                except InputError:
                    self._listed[file] = False  # It may need the row's options.
        return self._listed[file]

    def _hint(self, name: str) -> str:
        if len(self._files) > _MOST_FILES_FOR_A_HINT:
            return ""
        near = get_close_matches(_bare(name), self._indexes[1], n=1, cutoff=0.8)
        return f"; the nearest is {quoted(_bare(self._indexes[1][near[0]][0]))}" if near else ""


def _with_another_budget(entry: Entry) -> Entry:
    """A list of scenarios has no budget, so the column is one that we do not read, such as for recovery."""
    options = {key: value for key, value in entry.options.items() if key != "budget"}
    titles = [title for title in entry.columns if folded(title) == "budget"]
    return replace(entry, options=options, parameters=[*entry.parameters, *titles])


def _is_remark(entry: Entry) -> bool:
    """Whether a row is a summary such as `Average`, a line of units or dashes, or a footnote."""
    states_nothing = not (entry.value or entry.bound or entry.order)
    is_nameless = not any(map(str.isalnum, entry.instance))
    is_sentence = " " in entry.instance and not entry.trouble and not any(entry.columns.values())
    is_summary = not is_nameless and (
        _SUMMARY.fullmatch(entry.instance) or entry.instance in TOTAL or entry.instance in AVERAGE
    )
    return bool(is_summary) or (states_nothing and (is_nameless or is_sentence))


def _parts(name: str) -> list[str]:
    return [part for part in name.replace("\\", "/").split("/") if part not in ("", ".", "..")]


def _bare(name: str) -> str:
    return _EXTENSION.sub("", name, count=1)


def _loose(name: str) -> str:
    """A `.solu` file has no spaces in its names."""
    return folded(name).replace(" ", "_")
