"""Shares out posts among workers so that each data file is read by only one of them."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from sirsite.pages.blocks.site_library import SiteLibrary
from sirsite.pages.document import Document
from sirsite.problems import ContentError
from sirsite.reading.nodes import Mapping, Scalar
from sirsite.reading.source import Source
from sirsite.reading.yaml_reader import read_yaml


def in_batches(documents: list[Document], library: SiteLibrary) -> list[list[str]]:
    """The posts' names, together where they share a data file. The longest batches go first, to finish evenly."""
    leaders: dict[str | Path, str | Path] = {}

    def leader_of(member: str | Path) -> str | Path:
        while (above := leaders.setdefault(member, member)) != member:
            leaders[member] = leaders[above]
            member = above
        return member

    for document in documents:
        for file in _data_files(document, library):
            leaders[leader_of(document.name)] = leader_of(file)
    batches: dict[str | Path, list[Document]] = {}
    for document in documents:
        batches.setdefault(leader_of(document.name), []).append(document)
    in_order = sorted(batches.values(), key=lambda batch: -sum(len(document.blocks) for document in batch))
    return [[document.name for document in batch] for batch in in_order]


def _data_files(document: Document, library: SiteLibrary) -> Iterator[Path]:
    """Those named by the post's blocks and by whatever they extend. Faults are left for the blocks to report."""
    waiting, seen = list(document.blocks), set[Source]()
    while waiting:
        block = waiting.pop()
        if block in seen or not any(word in block.text.lower() for word in ("file", "extends")):
            continue
        seen.add(block)
        with suppress(ContentError):
            if not isinstance(root := read_yaml(block), Mapping):
                continue
            for _, series in data if isinstance(data := root.get("data"), Mapping) else []:
                if isinstance(series, Mapping) and isinstance(file := series.get("file"), Scalar):
                    yield library.data_file(file.text, file.at)
            if isinstance(base := root.get("extends"), Scalar):
                waiting.append(library.block(base.text, base.at))
