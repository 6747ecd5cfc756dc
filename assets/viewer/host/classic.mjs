// The way from modules to the classic scripts, which share one object and have no types.

/** @type {import("./types.js").Classic} */
export const R = Reflect.get(globalThis, "RectEuler");
