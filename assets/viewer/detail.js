// Which marks are worth drawing at a scale, so that any amount of data stays fluid.
((R) => {
  // Sizes are pixels on the screen.
  const LEAST_EXTENT = 1.2;
  const MOST = { text: 2500, dot: 3000, image: 600, shape: 12000 }; // marks of a kind at once

  const extent = (mark) => (mark.kind === "text" ? mark.size : Math.max(...R.sides(mark.box)));

  R.legible = (mark, scale) => {
    if (mark.kind === "text") return R.readable(mark.size, scale);
    return mark.role === "element" || extent(mark) * scale >= LEAST_EXTENT;
  };

  /** The marks, less the smallest of each kind that has too many. Equal marks stay or go together. */
  R.affordable = (marks) => {
    const cut = {};
    for (const [kind, most] of Object.entries(MOST)) {
      const sizes = marks.filter((mark) => mark.kind === kind).map(extent);
      cut[kind] = sizes.length > most ? sizes.sort((a, b) => b - a)[most] * 1.001 : -1;
    }
    return marks.filter((mark) => mark.fixture || extent(mark) > cut[mark.kind]);
  };
})((window.RectEuler ??= {}));
