// The notebook's side of the widget. The viewer runs in a frame of its own, where neither the
// notebook's keys, styles and Plotly nor another widget can reach it. anywidget loads this file
// alone, so it imports nothing.

/**
 * @typedef {object} Model The part of anywidget's model that is used.
 * @property {(trait: string) => any} get
 * @property {(trait: string, value: unknown) => void} set
 * @property {() => void} save_changes
 * @property {(event: string, listener: () => void) => void} on
 * @property {(event: string, listener: () => void) => void} off
 */

/** @param {{ model: Model, el: HTMLElement }} widget */
function render({ model, el }) {
  const frame = document.createElement("iframe");
  Object.assign(frame, { title: model.get("_title"), srcdoc: model.get("_page") });
  frame.style.cssText = "box-sizing:border-box;width:100%;border:1px solid #dde2e7;background:#fff";
  const resize = () => (frame.style.height = `${model.get("height")}px`);
  // A notebook may have no origin of its own to name, and the frame's content is ours.
  const send = () => frame.contentWindow?.postMessage({ selection: model.get("selection") }, "*");
  /** @param {MessageEvent} message */
  const hear = ({ source, data }) => {
    if (source !== frame.contentWindow) return;
    if (data.ready) return send(); // also when the notebook has moved the frame, which reloads it
    model.set("selection", data.selection);
    model.save_changes();
  };
  model.on("change:selection", send);
  model.on("change:height", resize);
  window.addEventListener("message", hear);
  resize();
  el.append(frame);
  return () => {
    model.off("change:selection", send);
    model.off("change:height", resize);
    window.removeEventListener("message", hear);
  };
}

export default { render };
