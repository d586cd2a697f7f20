// What the course adds to JupyterLite. It is written in the form of a built extension.
(() => {
  const WIDGET_VIEW = "application/vnd.jupyter.widget-view+json";
  const NO_INTERRUPT =
    "A browser cannot stop a running cell. Wait, or choose Kernel ▸ Restart Kernel. Your text is kept.";

  // As `keep_pictures` in sdplib/jupyter does on a server.
  function keepPictures(model) {
    for (const cell of model?.content?.cells ?? []) {
      for (const { data } of cell.outputs ?? []) {
        if ([data?.["text/plain"]].flat().join("").startsWith("<controls: ")) delete data[WIDGET_VIEW];
      }
    }
    return model;
  }

  // JupyterLab calls a file saved even if it has changed while the save was under way.
  const watched = new WeakSet();
  function saveLateChanges(context) {
    if (!context || watched.has(context)) return;
    watched.add(context);
    let changed = false;
    context.model.contentChanged.connect(() => (changed = true));
    context.saveState.connect((_, state) => {
      if (state === "started") changed = false;
      else if (changed) context.model.dirty = true;
    });
  }

  function activate({ commands, shell, serviceManager: { contents, workspaces } }) {
    // A link opens its lesson alone. Every lesson of an earlier visit would start a Python of its own.
    if (new URLSearchParams(location.search).has("path")) {
      workspaces.fetch = async (id) => ({ data: {}, metadata: { id } });
    }
    // A tablet has no room for the list of files, unless the student asks for it.
    let hideFiles = innerWidth < 1200;
    addEventListener("pointerdown", () => (hideFiles = false), { capture: true });
    const save = contents.save.bind(contents);
    contents.save = (path, model) => save(path, keepPictures(structuredClone(model)));
    shell.currentChanged.connect((_, { newValue }) => saveLateChanges(newValue?.context));
    commands.commandExecuted.connect((_, { id }) => {
      if (id === "filebrowser:activate" && hideFiles) shell.collapseLeft();
      if (id.includes("interrupt")) {
        const options = { autoClose: 15000 };
        commands.execute("apputils:notify", { message: NO_INTERRUPT, type: "warning", options });
      }
    });
  }

  const module = { __esModule: true, default: { id: "sdplib-lite:plugin", autoStart: true, activate } };
  (window._JUPYTERLAB ??= {})["sdplib-lite"] = { init() {}, get: async () => () => module };
})();
