"""Python runs this as it starts. It fetches packages and certificates when they are first used."""

import io
import json
import site
import sys
import zipfile
from pathlib import Path

PACKAGES = site.getsitepackages()[0]
INDEX = json.loads(__loader__.get_data(str(Path(__file__).with_name("index.json"))))  # noqa: F821


class Fetcher:
    """It finds nothing by itself. The usual finders come next, and find what it has unpacked."""

    def __init__(self) -> None:
        self.unpacked: set[str] = set()

    def find_spec(self, module: str, *_: object) -> None:
        if sys.path[0] == "":  # the student's folder, where each look takes milliseconds
            sys.path.append(sys.path.pop(0))
        archive = INDEX["archives"].get(module)
        if archive is None or archive in self.unpacked:
            return
        with zipfile.ZipFile(io.BytesIO(_fetch(archive, module))) as files:
            files.extractall(PACKAGES)
        self.unpacked.add(archive)
        for folder, finder in sys.path_importer_cache.items():
            if finder and folder.startswith(PACKAGES):
                finder.invalidate_caches()


def fill_when_opened(event: str, arguments: tuple[object, ...]) -> None:
    """An audit hook. The package comes with an empty file in the place of each large one."""
    if event == "open" and arguments[1] == "r":
        name = str(arguments[0]).removeprefix(f"{PACKAGES}/")
        if address := INDEX["large files"].get(name):
            Path(PACKAGES, name).write_bytes(_fetch(address, "it"))
            del INDEX["large files"][name]


def _fetch(address: str, what: str) -> bytes:
    from js import Uint8Array, XMLHttpRequest
    from pyodide.ffi import JsException
    from pyodide_js import lockfileBaseUrl

    request = XMLHttpRequest.new()
    request.open("GET", lockfileBaseUrl + address, False)
    request.responseType = "arraybuffer"
    try:
        request.send()
    except JsException:
        cause = "Check your connection, and run the cell again."
    else:
        if request.status == 200:
            return Uint8Array.new(request.response).to_bytes()
        cause = f"It answered {request.status}, perhaps since it has been updated. Reload the page."
    # Libraries take an ImportError to mean that they should go on without the package.
    raise ConnectionError(f"could not fetch {what} from this site. {cause}")


sys.meta_path.insert(0, Fetcher())
sys.addaudithook(fill_when_opened)
