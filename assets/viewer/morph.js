// Pairs the marks of two frames for a transition: equal keys travel, the rest fade.
((R) => {
  const MOST_TURNS_TRIED = 48;
  const MOST_CORNERS = 24; // an outline with more vertices is taken for a curve

  /** The same outline with `count` vertices. Corners are repeated, but a curve would wobble. */
  const padded = (ring, count) =>
    Array.from({ length: count }, (_, i) => {
      const place = (i * ring.length) / count;
      const [from, to = from] = ring.slice(Math.floor(place), Math.floor(place) + 2);
      const share = ring.length > MOST_CORNERS ? place % 1 : 0;
      return from.map((at, axis) => at + share * (to[axis] - at));
    });

  /** The ring, started and directed so that its vertices are nearest to those of the goal. */
  function aligned(ring, goal) {
    const count = ring.length;
    const stride = Math.ceil(count / MOST_TURNS_TRIED);
    let best = { cost: Infinity };
    for (const points of [ring, ring.toReversed()]) {
      for (let turn = 0; turn < count; turn += stride) {
        let cost = 0;
        for (let i = 0; i < count; i++) {
          const [x, y] = points[(i + turn) % count];
          cost += (x - goal[i][0]) ** 2 + (y - goal[i][1]) ** 2;
        }
        if (cost < best.cost) best = { cost, points, turn };
      }
    }
    return [...best.points.slice(best.turn), ...best.points.slice(0, best.turn)];
  }

  /** The new mark at the old one's place, and at its own. Outlines tween vertex by vertex. */
  function travel(old, mark) {
    const start = { ...mark, at: old.at, box: old.box, radius: old.radius };
    if (mark.kind === "text") Object.assign(start, { size: old.size, width: (mark.width * old.size) / mark.size });
    if (mark.kind === "text" && mark.anchor !== old.anchor) {
      start.at = [old.box[0] + ((mark.at[0] - mark.box[0]) * old.size) / mark.size, old.at[1]];
    }
    if (mark.kind === "text") return [R.boxed(start), mark];
    if (mark.kind !== "shape") return [start, mark];
    const counts = mark.rings.map((ring, i) => Math.max(ring.length, old.rings[i].length));
    const rings = mark.rings.map((ring, i) => padded(ring, counts[i]));
    start.rings = old.rings.map((ring, i) => padded(ring, counts[i]));
    if (!mark.open) start.rings = start.rings.map((ring, i) => aligned(ring, rings[i]));
    return [start, { ...mark, rings }];
  }

  const faded = (mark, fade) => Array(2).fill({ ...mark, fade });

  /** [mark at the start, mark at the end] for everything in either frame. */
  R.pairs = (before, after) => {
    const left = new Map(before.map((mark) => [mark.key, mark]));
    const pairs = after.map((mark) => {
      const old = left.get(mark.key);
      if (
        mark.role === "blank" ||
        old?.kind !== mark.kind ||
        old.rings?.length !== mark.rings?.length
      ) {
        return faded(mark, "in");
      }
      left.delete(mark.key);
      return travel(old, mark);
    });
    return R.withRiders([...[...left.values()].map((mark) => faded(mark, "out")), ...pairs]);
  };
})((window.RectEuler ??= {}));
