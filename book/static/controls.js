// Shows the frame for each state of a panel's controls. markup.py writes the panels.

const REACH = 3; // how many steps ahead frames are fetched, once the reader turns to a panel

function bringToLife(panel) {
  const { prefix, options, alts, words } = JSON.parse(panel.dataset.frames);
  const inputs = [...panel.querySelectorAll("input, select")];
  const picture = panel.querySelector("img");
  const spoken = panel.querySelector("[aria-live]");
  const fetched = new Map(); // holding the images keeps them in the browser's memory

  const placeOf = (input) =>
    input.type === "checkbox" ? +input.checked : input.type === "range" ? +input.value : input.selectedIndex;
  const frameOf = (places) => places.reduce((frame, place, i) => frame * options[i].length + place, 0);
  const addressOf = (frame) => `${prefix}${frame}.webp`;

  function fetchNeighbors() {
    const places = inputs.map(placeOf);
    places.forEach((place, i) => {
      const last = Math.min(options[i].length - 1, place + REACH);
      for (let near = Math.max(0, place - REACH); near <= last; near++) {
        const frame = frameOf(places.map((each, j) => (j === i ? near : each)));
        if (!fetched.has(frame)) fetched.set(frame, Object.assign(new Image(), { src: addressOf(frame) }));
      }
    });
  }

  function show() {
    const places = inputs.map(placeOf);
    const frame = frameOf(places);
    picture.loading = "eager";
    picture.src = addressOf(frame);
    picture.alt = alts[frame];
    spoken.textContent = words[frame];
    inputs.forEach((input, i) => {
      if (input.type !== "range") return;
      input.nextElementSibling.textContent = options[i][places[i]];
      input.setAttribute("aria-valuetext", options[i][places[i]]);
    });
    fetchNeighbors();
  }

  panel.addEventListener("input", show);
  panel.addEventListener("focusin", fetchNeighbors);
  panel.addEventListener("pointerenter", fetchNeighbors);
}

document.querySelectorAll(".book-panel").forEach(bringToLife);

// A browser starts no Python from a folder: the page would wait forever.
for (const link of location.protocol === "file:" ? document.querySelectorAll("a[href*='run/lab/']") : []) {
  link.href = link.href.replace(/run\/lab\/.*/, "docs/browser.html#hosting");
  link.append(" (needs a web server)");
}
