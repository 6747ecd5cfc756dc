// Dash's side of the page /overlap: opening a link, showing data, and saving.
((O) => {
  const FIRST_KEY = "bimodal:2000:5:0";
  const element = (name) => document.getElementById(`overlap-${name}`);
  const onPage = () => document.documentElement.dataset.page === "overlap";
  const set = (name, properties) => window.dash_clientside.set_props(`overlap-${name}`, properties);
  let viewer = null;

  /** The key in the address. If it is a recipe, the generator's controls take its values. */
  function followLink() {
    const key = new URLSearchParams(location.hash.slice(1)).get("data") ?? FIRST_KEY;
    const [distribution, count, size, seed] = key.split(":");
    if (seed !== undefined) {
      const values = { distribution, count: Number(count), size_percent: size, seed: Number(seed) };
      Object.entries(values).forEach(([name, value]) => set(name, { value }));
    }
    return key;
  }

  function show(data, scales, layers, colours, spacing, stretch, yDown) {
    if (!data) return;
    viewer ??= new O.Viewer(element("maps"), element("preview"));
    // On a narrow screen the controls lie far below the maps.
    if (data.key !== viewer.data?.key) element("page").scrollTo({ top: 0 });
    const stops = scales[colours];
    viewer.show(data, { layers: layers.split(" "), colours, stops, spacing, stretch, yDown });
    history.replaceState(history.state, "", `#data=${data.key}`);
  }

  async function save() {
    const { triggered_id: chosen } = window.dash_clientside.callback_context;
    if (!viewer || !chosen) return;
    const [extension, lists] = chosen.name.split(" ");
    const { data, display } = viewer;
    const withGrid = extension === "json" || display.layers.includes("grid");
    const parameters = {
      data: data.key,
      lists: Boolean(lists),
      colours: display.colours,
      logarithmic: viewer.scale.logarithmic,
      y_down: display.yDown,
      ...(display.layers.length === 1 && { layer: display.layers[0] }),
      ...(display.stretch && { low: viewer.scale.low, top: viewer.scale.top }),
      ...(withGrid && { grid: data.size }),
      ...(viewer.window && { window: viewer.window }),
    };
    const file = await O.busyWith(O.ask(`file/${extension}`, parameters, "json"));
    if (file) window.RectEuler.html("a", { href: file.url, download: file.name }).click();
  }

  addEventListener("hashchange", () => {
    if (onPage()) set("key", { data: followLink() });
  });

  (window.dash_clientside ??= {}).overlap = {
    open: () => (onPage() ? followLink() : window.dash_clientside.no_update),
    show,
    save: () => void save(),
  };
})((window.RectEulerOverlap ??= {}));
