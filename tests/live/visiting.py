"""A student at the built site: a plain static host on loopback, and a lesson in Chromium."""

import threading
from contextlib import contextmanager, suppress
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

from browser import execute
from helpers import ROOT

SITE = ROOT / "site" / "run"
NOTEBOOK = "window.jupyterapp?.shell.currentWidget"
OUTPUTS = f"{NOTEBOOK}.model.toJSON().cells.map(cell => cell.outputs ?? [])"


@contextmanager
def host(folder=SITE):
    """It neither compresses nor adds a header. Its `folder` and `is_down` may be changed."""

    class Handler(SimpleHTTPRequestHandler):
        def translate_path(self, path):
            self.directory = str(server.folder)
            return super().translate_path(path.removeprefix("/course/run"))

        def do_GET(self):
            if not server.is_down:
                super().do_GET()

        def copyfile(self, source, target):
            content = source.read()
            server.sent.append((self.path, len(content)))
            with suppress(ConnectionError):  # the page has been left
                target.write(content)

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.folder, server.sent, server.is_down = folder, [], False
        server.address = f"http://127.0.0.1:{server.server_port}/course/run"
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server
        server.shutdown()


def follow_link(page, server, name):
    page.goto(f"{server.address}/lab/index.html?path={name}")
    wait_for_lesson(page, name)


def wait_for_lesson(page, name):
    page.wait_for_function(
        f"name => {NOTEBOOK}?.context?.path === name && {NOTEBOOK}.sessionContext.session?.kernel",
        arg=name,
    )
    page.locator("#jupyterlab-splash, #jupyterlite-loading-indicator:visible").wait_for(
        state="hidden"
    )


def select_cell(page, words):
    """The first code cell that holds these words, in view."""
    number = page.evaluate(
        f"""async words => {{
            const notebook = {NOTEBOOK}.content;
            notebook.activeCellIndex = notebook.widgets.findIndex(
                ({{model}}) => model.type === 'code' && model.sharedModel.source.includes(words));
            await notebook.scrollToItem(notebook.activeCellIndex, 'center');
            return notebook.activeCellIndex;
        }}""",
        words,
    )
    return page.locator(f".jp-Notebook:visible [data-windowed-list-index='{number}']")


def run_cell(page, words, new_source=None):
    cell = select_cell(page, words)
    if new_source:
        cell.locator(".cm-content").fill(new_source)
    execute(page, "notebook:run-cell")
    return cell


def run_all(page):
    execute(page, "notebook:run-all-cells")
    outputs = [output for cell in page.evaluate(OUTPUTS) for output in cell]
    faults = [each for each in outputs if "ename" in each or each.get("name") == "stderr"]
    assert not faults, "\n".join(faults[0].get("traceback") or [faults[0]["text"]])


def python(page, code):
    """What the code prints in the lesson's kernel. An error fails the test."""
    reply, printed = page.evaluate(
        f"""async code => {{
            const future = {NOTEBOOK}.sessionContext.session.kernel.requestExecute({{code}});
            let printed = '';
            future.onIOPub = ({{content}}) => void (printed += content.text ?? '');
            return [(await future.done).content, printed];
        }}""",
        code,
    )
    assert reply["status"] == "ok", "\n".join(reply["traceback"])
    return printed
