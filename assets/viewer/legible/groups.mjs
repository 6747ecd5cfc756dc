// What stands for a group's names when they cannot be read: its count, and those that changed.

/** @import { Box, Frame, Mark, Point } from "../host/types.js" */
/** @import { Step } from "../changes/step.mjs" */
/** @import { Room } from "./room.mjs" */
/** @import { Site } from "./sites.mjs" */
/** @import { Line } from "./tags.mjs" */

import { keyOf } from "../changes/moves.mjs";
import { KINDS } from "../changes/signs.mjs";
import { digits, signed } from "../changes/wording.mjs";
import { R } from "../host/classic.mjs";
import { around, shared } from "./room.mjs";
import { isVertex } from "./sites.mjs";
import { tagMarks, tagSides } from "./tags.mjs";
import { ems, INK, MUTED, shortened, textMark } from "./text.mjs";

// Pixels
const COUNT_SIZES = [12, 10, 8.5];
const NOTE_SIZE = 10;
const LEAST_PICTURE = 14;
const NUDGE = 4;

const DIGIT_HEIGHT = 0.85; // em
const WIDEST_NAME = 13; // em
const MOST_NAMES = 6; // on one tag
// A place costs the shares of other cards that a tag covers there.
const OUTSIDE_COST = 0.3; // more, if it is wholly off its own card
const STRAY_COST = 0.18; // and for each of its ends that lies in a set that is not its own
const MOST_COST = 0.75;
const OVERHANG = 0.06; // of a frame's area, that all its tags may cover outside their own cards
const IN_OPEN_ZONE = 0.5; // how much of its area a tag counts in a zone that has no card
const SHARERS = 4; // no tag takes more of what is left of that than its share among so many
const MOST_VERTEX_NAMES = 40;
const WAYS = [0, -1, 1].flatMap((v) => [0, 1, -1].map((u) => [u, v]));

/**
 * Places whose middle is in the box, or that hold the box's middle.
 * @param {Box} box
 * @param {Point} sides
 */
function placesOver(box, sides) {
  const [x, y] = R.centre(box);
  const [dx, dy] = R.sides(box).map((side, i) => Math.max(side, sides[i]) / 2);
  return [0.25, 0.55].flatMap((far) =>
    WAYS.map(([u, v]) => around([x + far * u * dx, y + far * v * dy], sides)),
  );
}

/**
 * Places that touch the box from outside: on its right and left first.
 * @param {Box} box
 * @param {Point} sides
 * @param {number} gap
 */
function placesBeside(box, sides, gap) {
  const [x, y] = R.centre(box);
  const [dx, dy] = R.sides(box).map((side, i) => (side + sides[i]) / 2 + gap);
  return WAYS.slice(1).map(([u, v]) => around([x + u * dx, y + v * dy], sides));
}

export class Summary {
  /**
   * @param {Frame} frame
   * @param {Room} room
   * @param {number} scale
   * @param {Step | undefined} step
   */
  constructor(frame, room, scale, step) {
    this.frame = frame;
    this.room = room;
    this.scale = scale;
    this.step = step;
    this.bodies = frame.marks.filter((mark) => mark.role === "set" && mark.rings && mark.fill);
    this.vertexNames = MOST_VERTEX_NAMES;
    this.overhang = OVERHANG * shared(frame.box, frame.box);
  }

  /** @param {Site} site */
  #isReadable({ marks }) {
    const seen = (/** @type {Mark} */ mark) =>
      mark.kind === "image"
        ? Math.max(...R.sides(mark.box)) * this.scale >= LEAST_PICTURE
        : R.legible(mark, this.scale);
    return marks.some(seen);
  }

  /**
   * A line for each changed element among these.
   * @param {string[]} elements
   * @param {string[]} sets
   * @returns {Line[]}
   */
  #movers(elements, sets) {
    const kindOf = this.step?.kindOf;
    return elements
      .filter((name) => kindOf?.has(name))
      .map((name, i) => ({
        key: `element:${name}`,
        role: "element",
        sets,
        elements: [name],
        text: i < MOST_NAMES ? shortened(name, WIDEST_NAME) : "",
        change: kindOf?.get(name),
      }));
  }

  /**
   * @param {Line[]} lines
   * @param {(sides: Point) => Box[]} places The best first.
   * @param {Box} [own]
   * @param {string[]} sets Of its zone, if it should keep out of other sets.
   */
  #tag(lines, places, own, sets = []) {
    const foreign = sets.length ? this.bodies.filter((body) => !sets.includes(body.sets[0])) : [];
    /** @param {Point} end */
    const strays = (end) => foreign.some((b) => R.holds(b.box, end) && R.encloses(b, end));
    /** @type {(box: Box, index: number) => number} */
    const cost = (box, index) => {
      const outside = own ? 1 - shared(box, own) / shared(box, box) : 0;
      const astray = [box[0], box[2]].filter((x) => strays([x, R.centre(box)[1]])).length;
      return this.room.harm(box, own) + OUTSIDE_COST * outside + STRAY_COST * astray + index / 100;
    };
    const box = this.room.take(places(tagSides(lines, this.scale)), cost, MOST_COST);
    return box && tagMarks(lines, box, this.scale);
  }

  /**
   * The changed elements of a group whose names are too small, as many by name as have room.
   * @param {Site} site
   * @param {number} allowance The area that its tag may cover outside its card.
   */
  #namesTag({ group, key, box, card }, allowance) {
    const { sets, elements, size } = group;
    const movers = this.#movers(elements, sets);
    const all = { role: "more", sets, elements, key: `more:${key}` };
    for (let named = Math.min(movers.length, MOST_NAMES); movers.length && named >= 0; named--) {
      const rest = movers.length - named;
      const lines = movers.slice(0, named);
      const whole = size > movers.length ? `of ${digits(size)}` : "";
      const kinds = new Set(movers.slice(named).map((line) => line.change));
      const mixed = kinds.size > 1; // then no one sign is true of them
      const word = mixed ? "changed" : rest && named && "more";
      const text = [rest && digits(rest), word, whole].filter(Boolean).join(" ");
      if (text) lines.push({ ...all, text, change: mixed ? undefined : movers[named]?.change });
      /** @param {Box} place */
      const overhang = (place) =>
        (named ? shared(place, place) - shared(place, box) : 0) * (card ? 1 : IN_OPEN_ZONE);
      /** @param {Point} sides */
      const places = (sides) => placesOver(box, sides).filter((p) => overhang(p) <= allowance);
      const marks = this.#tag(lines, places, box, card ? [] : sets);
      if (!marks) continue;
      this.overhang -= overhang(marks[0].box);
      const spills = R.sides(marks[0].box)[0] - NUDGE / this.scale > R.sides(box)[0];
      return named || !card || spills ? marks : marks.slice(1); // a number on its card needs no tag
    }
    return [];
  }

  /**
   * Names beside the vertices that changed.
   * @param {Site} site
   */
  #vertexTags({ marks }) {
    const named = new Set(
      marks.filter((m) => m.kind === "text" && R.legible(m, this.scale)).map((m) => m.elements[0]),
    );
    const vertices = marks.filter((m) => m.kind === "dot" && !named.has(m.elements[0]));
    return vertices.flatMap(({ elements, sets, box }) => {
      const lines = this.#movers(elements.slice(0, 1), sets);
      if (!lines.length || named.has(elements[0]) || this.vertexNames-- <= 0) return [];
      named.add(elements[0]);
      return this.#tag(lines, (sides) => placesBeside(box, sides, NUDGE / this.scale)) ?? [];
    });
  }

  /**
   * On a count card: the difference in its corner, and a few names if there is room inside.
   * Without a card, the difference stands beside the number.
   * @param {Site} site
   * @param {Mark[]} enlarged The numbers that stand for those too small to read.
   */
  #countTags({ group, key, box, card, marks: own }, enlarged) {
    if (!this.step) return [];
    const { sets, elements, size } = group;
    const growth =
      this.frame === this.step.after ? size - (this.step.sizesBefore.get(key) ?? 0) : 0;
    const inset = 1 / this.scale;
    /** @param {Point} sides */
    const corners = ([width, height]) =>
      [box[1] + height / 2 + inset, box[1], box[3] - height / 2, box[1] - height / 4].flatMap((y) =>
        [box[2] - width / 2 - inset, box[0] + width / 2 + inset, box[2], box[0]].map((x) =>
          around([x, y], [width, height]),
        ),
      );
    /** @param {Point} sides */
    const inside = (sides) =>
      corners(sides).filter((b) => R.holds(box, [b[0], b[1]]) && R.holds(box, [b[2], b[3]]));
    /** @type {Line} */
    const difference = { key: `growth:${key}`, role: "growth", text: signed(growth) };
    const colour = KINDS[growth > 0 ? "grew" : "shrank"].colour;
    const number =
      enlarged.find((mark) => mark.key === `count:${key}`) ??
      own.find((mark) => mark.role === "count" && R.legible(mark, this.scale));
    /** @param {Point} sides */
    const beside = (sides) => (number ? placesBeside(number.box, sides, inset) : []);
    const lines = [{ ...difference, fill: colour }];
    const marks = (growth && this.#tag(lines, card ? corners : beside, box, card ? [] : sets)) || [];
    if (marks.length) Object.assign(marks[0], { role: "growth", stroke: colour });
    const movers = this.#movers(elements, sets);
    const few = movers.length > 0 && movers.length <= MOST_NAMES;
    return [...marks, ...((few && this.#tag(movers, inside, box)) || [])];
  }

  /**
   * @param {Site} site
   * @returns {Mark[]}
   */
  #count({ group, key, box, card }) {
    const { sets, size: count } = group;
    const text = digits(count);
    const vertex = !card && this.frame.marks.find((m) => isVertex(m) && keyOf(m.sets) === key);
    for (const size of COUNT_SIZES.slice(card ? 0 : 1).map((pixels) => pixels / this.scale)) {
      /** @type {Point} */
      const sides = [ems(text) * size, DIGIT_HEIGHT * size];
      const spare = R.sides(box).map((side, i) => (side - sides[i]) / 2);
      const least = size === COUNT_SIZES[COUNT_SIZES.length - 1] / this.scale;
      if (card && Math.min(...spare) * this.scale < (least ? -1 : 1.5)) continue;
      const [[x, y], [dx, dy]] = [R.centre(box), spare.map((s) => Math.max(0, 0.8 * s))];
      const places = WAYS.map(([u, v]) => around([x + u * dx, y + v * dy], sides));
      if (vertex) places.push(...placesBeside(vertex.box, sides, 1 / this.scale));
      const place = this.room.take(places, (_, i) => i);
      if (!place) continue;
      const fill = this.frame.counted ? INK : MUTED;
      const meaning = { key: `count:${key}`, role: "count", sets, hint: card?.hint };
      return [textMark({ ...meaning, text, size, fill, anchor: "middle", at: R.centre(place) })];
    }
    return [];
  }

  /**
   * Those in no set are listed under the diagram, where a sentence has room.
   * @param {Site} site
   */
  #outside({ group, marks }) {
    const { elements, size } = group;
    const [left, top] = R.hull(marks.map((mark) => mark.box));
    const text = `${digits(size)} in ${this.frame.elsewhere ? "none of these sets" : "no set"}`;
    /** @type {Point} */
    const sides = [(ems(text) * NOTE_SIZE) / this.scale, NOTE_SIZE / this.scale];
    const [x, bottom] = [Math.min(left, this.frame.box[0] + 16), this.room.bounds[3]];
    const raised = Math.min(top + sides[1] / 2, bottom - sides[1] / 2 - NUDGE / this.scale);
    const ys = [raised, top + sides[1] / 2, bottom - sides[1] / 2];
    const box = this.room.take(
      ys.map((y) => around([x + sides[0] / 2, y], sides)),
      (_, i) => i,
    );
    const meaning = { key: "more:outside", role: "more", elements, fill: MUTED };
    return box ? [textMark({ ...meaning, text, size: sides[1], at: [x, R.centre(box)[1]] })] : [];
  }

  /**
   * The changed groups choose their places first, but on count cards the numbers do.
   * @param {Site[]} sites
   */
  marks(sites) {
    const unread = sites.filter((site) => !this.#isReadable(site));
    const inside = unread.filter((site) => site.group.sets.length);
    const marks = unread.filter((s) => !s.group.sets.length).flatMap((s) => this.#outside(s));
    if (this.frame.counted) {
      const counts = inside.flatMap((site) => this.#count(site));
      const inSets = sites.filter((site) => site.group.sets.length);
      marks.push(...counts, ...inSets.flatMap((site) => this.#countTags(site, counts)));
    } else {
      const changed = inside.filter((s) => s.group.elements.some((e) => this.step?.kindOf.has(e)));
      const tagged = new Set();
      changed.forEach((site, i) => {
        const tag = this.#namesTag(site, this.overhang / Math.min(SHARERS, changed.length - i));
        if (tag.length) tagged.add(site);
        marks.push(...tag);
      });
      marks.push(...inside.flatMap((site) => (tagged.has(site) ? [] : this.#count(site))));
      marks.push(...inside.flatMap((site) => this.#tint(site)));
    }
    return [...marks, ...sites.flatMap((site) => this.#vertexTags(site))];
  }

  /** @param {Site} site */
  #tint({ card, group }) {
    const mover = group.elements.find((name) => this.step?.kindOf.has(name));
    const kind = mover === undefined ? undefined : this.step?.kindOf.get(mover);
    if (!card || !kind) return [];
    const { colour } = KINDS[kind];
    return R.halo(card, kind, this.scale, { fill: colour, wash: 0.2, stroke: colour, pixels: 1 });
  }
}
