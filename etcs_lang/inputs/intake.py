"""What all the stages share while they read the inputs of one command."""

from collections.abc import Callable

from etcs_lang.inputs.content import Content, Telegrams
from etcs_lang.inputs.settings import Settings
from etcs_lang.records.versions import SessionVersions


class Intake:
    """It outlives a file, so that several files given together continue one another."""

    def __init__(self, settings: Settings, recognised: Callable[[str], None] | None = None) -> None:
        self.settings = settings
        self.definitions = settings.definitions
        self.versions = SessionVersions(settings.version, settings.definitions)
        self.content = _content(settings)
        self.passed_over = 0
        """Titles, remarks and comments in the current file."""
        self.columns_found: set[str] = set()
        """Those of the columns that the user named which some file had."""
        self._recognised = recognised

    def recognised(self, shape: str) -> None:
        """Tells a user who asked what the reader has decided."""
        if self._recognised:
            self._recognised(shape)


def _content(settings: Settings) -> Content:
    if settings.jru_issue is None:
        return Telegrams(settings)
    from etcs_lang.inputs.juridical import JuridicalRecords

    return JuridicalRecords()
