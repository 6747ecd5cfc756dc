// Boxes ([x0, y0, x1, y1], y downward) and the extent of marks.
((R) => {
  const TEXT_HEIGHT = 1.25; // em
  const ANCHOR_SHARE = { start: 0, middle: 0.5, end: 1 };

  R.grown = (box, by) => [box[0] - by, box[1] - by, box[2] + by, box[3] + by];
  R.shifted = (box, dx, dy) => [box[0] + dx, box[1] + dy, box[2] + dx, box[3] + dy];
  R.meet = (a, b) => a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];
  R.holds = (box, [x, y]) => box[0] <= x && x <= box[2] && box[1] <= y && y <= box[3];
  R.centre = (box) => [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];
  R.sides = (box) => [box[2] - box[0], box[3] - box[1]];
  R.clamp = (value, least, most) => Math.min(most, Math.max(least, value));

  R.hull = (boxes) =>
    boxes.reduce(
      (a, b) => [0, 1, 2, 3].map((i) => (i < 2 ? Math.min : Math.max)(a[i], b[i])),
      boxes[0] ?? [0, 0, 0, 0],
    );

  R.rectangle = ([x0, y0, x1, y1]) => [
    [
      [x0, y0],
      [x1, y0],
      [x1, y1],
      [x0, y1],
    ],
  ];

  R.circle = ([x, y], radius, vertices) => {
    const angle = (i) => (2 * Math.PI * i) / vertices;
    const point = (_, i) => [x + radius * Math.cos(angle(i)), y + radius * Math.sin(angle(i))];
    return [Array.from({ length: vertices }, point)];
  };

  /** The mark with its `box` worked out. */
  R.boxed = (mark) => {
    if (mark.kind === "shape") {
      mark.box = R.hull(mark.rings.flat().map((point) => [...point, ...point]));
    } else if (mark.kind === "dot") {
      mark.box = R.grown([...mark.at, ...mark.at], mark.radius);
    } else if (mark.kind === "text") {
      const left = mark.at[0] - mark.width * ANCHOR_SHARE[mark.anchor];
      const half = (mark.size * TEXT_HEIGHT) / 2;
      mark.box = [left, mark.at[1] - half, left + mark.width, mark.at[1] + half];
    }
    return mark;
  };

  R.moved = (mark, dx, dy) => {
    if (!dx && !dy) return mark;
    const move = ([x, y]) => [x + dx, y + dy];
    return {
      ...mark,
      box: R.shifted(mark.box, dx, dy),
      at: mark.at && move(mark.at),
      rings: mark.rings?.map((ring) => ring.map(move)),
    };
  };

  function* edges(shape) {
    for (const ring of shape.rings) {
      for (let i = shape.open ? 1 : 0; i < ring.length; i++) yield [ring.at(i - 1), ring[i]];
    }
  }

  /** Whether the point is inside the shape's rings, by the even-odd rule. */
  R.encloses = (shape, [x, y]) => {
    let inside = false;
    for (const [[ax, ay], [bx, by]] of edges(shape)) {
      if (ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay)) inside = !inside;
    }
    return inside;
  };

  R.nearOutline = (shape, [x, y], reach) => {
    for (const [[ax, ay], [bx, by]] of edges(shape)) {
      const [dx, dy] = [bx - ax, by - ay];
      const along = R.clamp(((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1), 0, 1);
      if (Math.hypot(ax + along * dx - x, ay + along * dy - y) <= reach) return true;
    }
    return false;
  };
})((window.RectEuler ??= {}));
