// The free room in a frame, from which enlarged texts take their places one after the other.

/** @import { Box, Point } from "../host/types.js" */

/**
 * The area that two boxes share.
 * @param {Box} a
 * @param {Box} b
 */
export const shared = (a, b) =>
  Math.max(0, Math.min(a[2], b[2]) - Math.max(a[0], b[0])) *
  Math.max(0, Math.min(a[3], b[3]) - Math.max(a[1], b[1]));

/**
 * @param {Point} centre
 * @param {Point} sides
 * @returns {Box}
 */
export const around = ([x, y], [width, height]) => [
  x - width / 2,
  y - height / 2,
  x + width / 2,
  y + height / 2,
];

export class Room {
  /**
   * @param {Box} bounds
   * @param {Box[]} taken What nothing may cover.
   * @param {Box[]} valued What should rather not be covered.
   */
  constructor(bounds, taken, valued) {
    this.bounds = bounds;
    this.taken = taken;
    this.valued = valued;
  }

  /** @param {Box} box */
  #isFree(box) {
    const [x0, y0, x1, y1] = this.bounds;
    const inside = x0 <= box[0] && y0 <= box[1] && box[2] <= x1 && box[3] <= y1;
    return inside && !this.taken.some((other) => shared(box, other));
  }

  /**
   * The box, moved in from the left or right edge.
   * @param {Box} box
   * @returns {Box}
   */
  within([x0, y0, x1, y1]) {
    const left = Math.max(this.bounds[0], Math.min(x0, this.bounds[2] - (x1 - x0)));
    return [left, y0, Math.min(this.bounds[2], left + x1 - x0), y1];
  }

  /**
   * How many valued boxes the box covers, counted in shares of them. Its `own` is not counted.
   * @param {Box} box
   * @param {Box} [own]
   */
  harm(box, own) {
    let sum = 0;
    for (const other of this.valued) {
      if (other !== own) sum += shared(box, other) / (shared(other, other) || 1);
    }
    return sum;
  }

  /**
   * Take the free box that costs least, if one costs no more than `most`.
   * @param {Box[]} boxes
   * @param {(box: Box, index: number) => number} cost
   */
  take(boxes, cost, most = Infinity) {
    let [best, least] = [-1, most];
    boxes.forEach((box, index) => {
      const price = this.#isFree(box) ? cost(box, index) : Infinity;
      if (price < least) [best, least] = [index, price];
    });
    if (best < 0) return undefined;
    this.taken.push(boxes[best]);
    return boxes[best];
  }
}
