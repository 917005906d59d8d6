import pytest

from tagfp.lab.reports import writing


@pytest.fixture
def no_pages(monkeypatch):
    """Plots take seconds to draw, and have tests of their own."""
    monkeypatch.setattr(writing, "write_page", lambda *arguments: None)
