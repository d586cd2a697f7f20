import pytest

from book import ROOT
from book.build import build


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """A sample of the book. Its frames are kept between runs, as those of `make html` are."""
    folder = tmp_path_factory.mktemp("book") / "site"
    assert build(folder, ROOT / "build" / "book-tests", sample=True) == 0
    assert [*folder.parent.iterdir()] == [folder]  # nothing is left beside the site
    return folder
