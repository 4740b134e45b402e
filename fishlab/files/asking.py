"""What the reader does when a file can be read in more than one way: it asks."""

from collections.abc import Iterable, Mapping

from fishlab.parameters import ParameterError

# The user's replies so far, by key: "decimal", "sheet", or the key of a wanted column.
Answers = Mapping[str, str]


class Ambiguous(ParameterError):
    """A question. Read the file again with one of `options` as the answer under `key`."""

    def __init__(self, question: str, key: str, options: Iterable[str]) -> None:
        super().__init__(question)
        self.key, self.options = key, tuple(options)
