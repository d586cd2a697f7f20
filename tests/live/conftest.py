import pytest
from browser import chromium_page
from visiting import SITE, host


@pytest.fixture
def server():
    assert SITE.is_dir(), "build the site first: make lite"
    with host() as server:
        yield server


@pytest.fixture
def page(server):
    """A new visitor. Whatever the test does, nothing may be asked of another host."""
    with chromium_page() as page:
        asked = []
        page.context.on("request", lambda request: asked.append(request.url))
        yield page
    own = (server.address.removesuffix("course/run"), "blob:", "data:")
    assert asked and [url for url in asked if not url.startswith(own)] == []
