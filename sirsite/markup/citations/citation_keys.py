"""How a post names a work, in Pandoc's spelling."""

from typing import NamedTuple

# What follows the @. Punctuation belongs to a key only within it; braces allow any other.
KEY = r"(?:(?P<key>\w+(?:[:.#$%&+?<>~/-]\w+)*)|\{(?P<braced>[^\s{}]+)\})"


class Cited(NamedTuple):
    """As in [see @key, p. 3]. The words on either side are HTML."""

    key: str
    before: str = ""
    after: str = ""
    is_year_only: bool = False
