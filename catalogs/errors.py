"""Everything that a user can cause. Anything else that is raised is a bug."""

from catalogs.remedies import Remedy, remedy_of, worded


class DrivecadError(Exception):
    """The request was understood and cannot be met: an invalid code, a failed part, nothing fits."""

    exit_code = 1

    @property
    def text(self) -> str:
        """The message in plain words, with its remedy attached. Pass this on: `str(error)` is worded for Python."""
        return self.args[0] if len(self.args) == 1 and isinstance(self.args[0], str) else super().__str__()

    @property
    def remedy(self) -> Remedy | None:
        return remedy_of(self.text)

    def __str__(self) -> str:
        return worded(self.text)


class InputError(DrivecadError):
    """Wrong usage, or a file or folder that cannot be read or written."""

    exit_code = 2


class NoModel(DrivecadError):
    """The code is valid, but there is no basis for a body, or a figure that only the buyer knows is lacking."""
