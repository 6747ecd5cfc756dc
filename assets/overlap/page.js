// Dash's side of the page /overlap: opening a link, showing data, and saving.
((O) => {
  const FIRST_KEY = "bimodal:2000:5:0";
  const element = (name) => document.getElementById(`overlap-${name}`);
  const linkedKey = () => new URLSearchParams(location.hash.slice(1)).get("data") ?? FIRST_KEY;
  const onPage = () => /^\/overlap\/?$/.test(location.pathname);
  let viewer = null;

  function show(data, scales, layers, colours, spacing, stretch, yDown) {
    if (!data) return;
    viewer ??= new O.Viewer(element("maps"), element("preview"));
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
      ...(withGrid && { grid: data.size }),
      ...(viewer.window && { window: viewer.window }),
    };
    const busy = (hidden) => window.dash_clientside.set_props("overlap-busy", { hidden });
    busy(false);
    const content = await O.ask(`file/${extension}`, parameters, "blob");
    busy(true);
    if (!content) return;
    const download = `${extension === "csv" ? "rectangles" : "overlap"}.${extension}`;
    const href = URL.createObjectURL(content);
    window.RectEuler.html("a", { href, download }).click();
    URL.revokeObjectURL(href);
  }

  addEventListener("hashchange", () => {
    if (onPage()) window.dash_clientside.set_props("overlap-key", { data: linkedKey() });
  });

  (window.dash_clientside ??= {}).overlap = {
    open: () => (onPage() ? linkedKey() : window.dash_clientside.no_update),
    show,
    save: () => void save(),
  };
})((window.RectEulerOverlap ??= {}));
