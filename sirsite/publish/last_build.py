"""A note of all that the last build read and wrote, so that one with nothing to do need not even parse a post."""

from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

from sirsite.pages.cache.digests import FileDigests
from sirsite.pages.cache.places import restore_warning, store_warning
from sirsite.pages.files import SETTINGS_FILES, is_source
from sirsite.publish.build_report import Report
from sirsite.publish.output.update import Output
from sirsite.publish.site.site import Site


class LastBuild(NamedTuple):
    site: Site
    digests: FileDigests
    key: str
    texts: list[str]

    @classmethod
    def of(cls, site: Site, sources: list[str], digests: FileDigests, *options: object) -> "LastBuild":
        """The one made from these files, with today's posts and settings, and these options."""
        catalogues = [name for name in sources if name.lower().endswith((".yaml", ".yml"))]
        texts = [*SETTINGS_FILES, *catalogues, *filter(is_source, sources)]
        states = [digests.state(site.root / name, site.root) for name in texts]
        return cls(site, digests, digests.cache.key("site", sources, states, options), texts)

    def repeat(self, output: Output) -> Report | None:
        """Its report, if the other files that it read are the same too and its output is intact."""
        root, entry = self.site.root, self.digests.cache.get(self.key)
        with suppress(OSError):
            if (
                entry
                and all(self.digests.state(root / name, root) == state for name, state in entry["data"].items())
                and all(self.digests.of(root / name) == digest for name, digest in entry["copies"].items())
                and output.is_exactly(entry["files"])
            ):
                warnings = list(map(restore_warning, entry["warnings"]))
                return Report(self.site.output, entry["pages"], [], [], warnings, entry["notes"])
        return None

    def record(self, report: Report, data: Iterable[str], copies: Iterable[str], files: dict[str, str]) -> None:
        """`data` are the places where data was sought, and `copies` the files published as they are."""
        root = self.site.root
        states = {name: self.digests.state(root / name, root) for name in data}
        copied = {name: self.digests.of(root / name) for name in copies}
        if all(self.digests.is_untouched(root / name) for name in (*self.texts, *states, *copied)):
            told = {"pages": report.pages, "warnings": list(map(store_warning, report.warnings)), "notes": report.notes}
            self.digests.cache.put(self.key, {"data": states, "copies": copied, "files": files, **told})
