// Marks as Plotly traces. Shapes are filled scatter traces, as layout shapes cannot be animated.
((R) => {
  const FONT = '"DejaVu Sans", Verdana, sans-serif';
  const POSITION = { start: "middle right", middle: "middle center", end: "middle left" };
  const BASELINE_DROP = 0.1; // em; Plotly sets "middle" text this much too high for our font
  const THINNEST_LINE = 0.5; // pixels
  const THINNEST_SET_LINE = 1;
  const LEAST_DOT = 1.5;
  const FLATNESS = 0.25; // pixels by which a polygon may miss its circle
  const MOST_OUTLINED = 4000; // Plotly makes an element of each outline, but one of all the fills
  const KIND_ORDER = { shape: 0, dot: 1, text: 2 };

  // Plotly reads text as pseudo-HTML.
  const literal = (text) => text.replace(/&/g, "&amp;").replace(/</g, "&lt;").replace(/>/g, "&gt;");

  function shapeTrace(marks, { palette, scale, outlined }) {
    const [first] = marks;
    const points = marks.flatMap((mark) =>
      mark.rings.flatMap((ring) => [...ring, ...(mark.open ? [] : [ring[0]]), [null, null]]),
    );
    const thinnest = first.role === "set" ? THINNEST_SET_LINE : THINNEST_LINE;
    const width = first.pixels ?? Math.max(thinnest, (first.weight ?? 0) * scale);
    const stroked = first.stroke && (outlined || first.fixture || !first.fill);
    return {
      x: points.map((point) => point[0]),
      y: points.map((point) => point[1]),
      mode: stroked ? "lines" : "none",
      fill: first.fill ? "toself" : "none",
      fillcolor: first.fill && palette.css(first.fill, (first.opacity ?? 1) * (first.wash ?? 1)),
      line: {
        simplify: false,
        width,
        color: first.stroke && palette.css(first.stroke, first.opacity),
        dash: first.dashed ? `${4 * width}px,${2.5 * width}px` : "solid",
      },
    };
  }

  /** Membership dots are many, and Plotly draws one fill far faster than so many markers. */
  function beadTrace(marks, view) {
    const radius = Math.max(marks[0].radius, LEAST_DOT / 2 / view.scale);
    const vertices = Math.ceil(Math.PI * Math.sqrt((radius * view.scale) / (2 * FLATNESS)));
    const beads = marks.map((mark) => ({ ...mark, rings: R.circle(mark.at, radius, vertices) }));
    return shapeTrace(beads, view);
  }

  function dotTrace(marks, { palette, scale }) {
    if (marks[0].role === "dot") return beadTrace(marks, { palette, scale });
    return {
      x: marks.map((mark) => mark.at[0]),
      y: marks.map((mark) => mark.at[1]),
      mode: "markers",
      marker: {
        size: marks.map((mark) => Math.max(2 * mark.radius * scale, LEAST_DOT)),
        color: marks.map((mark) => palette.css(mark.fill, mark.opacity)),
        opacity: 1,
        line: { width: 0 },
      },
    };
  }

  function textTrace(marks, { palette, scale }) {
    return {
      x: marks.map((mark) => mark.at[0]),
      y: marks.map((mark) => mark.at[1] + BASELINE_DROP * mark.size),
      mode: "text",
      text: marks.map((mark) => literal(mark.text)),
      textposition: marks.map((mark) => POSITION[mark.anchor]),
      textfont: {
        family: FONT,
        size: marks.map((mark) => mark.size * scale),
        color: marks.map((mark) => palette.css(mark.fill, mark.opacity)),
      },
    };
  }

  const BUILDERS = { shape: shapeTrace, dot: dotTrace, text: textTrace };

  /** Marks with equal looks share a trace. */
  function looks(m, palette) {
    const common = [m.kind, m.role, m.front, m.fade];
    if (m.role === "dot" && m.kind === "dot") return [...common, m.fill, m.radius].join();
    if (m.kind !== "shape") return common.join();
    const colours = [m.fill, m.stroke].map((paint) => paint && palette.css(paint, m.opacity));
    return [...common, ...colours, m.layer, m.weight, m.pixels, m.dashed, m.wash].join();
  }

  const backToFront = ([a], [b]) =>
    (a.front ?? 0) - (b.front ?? 0) ||
    KIND_ORDER[a.kind] - KIND_ORDER[b.kind] ||
    (a.layer ?? 0) - (b.layer ?? 0);

  /**
   * `moment` is "start" or "end" of a transition, for marks that fade "in" or "out".
   * A trace's uid, which Plotly puts in its class, tells the role of its marks.
   */
  R.traces = (marks, { palette, scale, epoch }, moment) => {
    const drawn = marks.filter((mark) => mark.kind in BUILDERS);
    const outlined = drawn.filter((mark) => mark.kind === "shape").length <= MOST_OUTLINED;
    const counts = {};
    const batches = Map.groupBy(drawn, (mark) => looks(mark, palette));
    return [...batches.values()].sort(backToFront).map((batch) => {
      const { kind, role, fade } = batch[0];
      const trace = BUILDERS[kind](batch, { palette, scale, outlined });
      // The mode too, as Plotly leaves the old lines of a trace that has none any more.
      const name = `-${role}-${kind}-${trace.mode}`;
      counts[name] = (counts[name] ?? 0) + 1;
      return {
        type: "scatter",
        uid: `${name}-${epoch}-${counts[name]}`,
        hoverinfo: "skip",
        opacity: fade === (moment === "start" ? "in" : "out") ? 0 : 1,
        ...trace,
        marks: () => batch, // Plotly copies data, but not what a function holds
      };
    });
  };
})((window.RectEuler ??= {}));
