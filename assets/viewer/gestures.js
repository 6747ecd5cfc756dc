// Mouse, touch and keyboard on a stage.
((R) => {
  const CLICK_SLACK = 5; // pixels that a pointer may move in a click
  const ZOOM_PER_PIXEL = { wheel: 0.002, pinch: 0.01 }; // trackpads report a pinch as Ctrl+wheel
  const PIXELS_PER_LINE = 30;
  const KEY_PAN = 80; // pixels
  const ARROWS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

  R.ZOOM_STEP = 1.5;

  function drag(stage) {
    const { surface, camera } = stage;
    const pointers = new Map();
    let travelled = 0;
    let carried; // a label that is dragged

    surface.addEventListener("pointerdown", (event) => {
      const onScrollbar = event.offsetX > surface.clientWidth || event.offsetY > surface.clientHeight;
      if (event.button !== 0 || (camera.scrolls && onScrollbar)) return;
      if (!pointers.size) travelled = 0;
      carried = stage.tiles && R.labelDrag(stage, event);
      pointers.set(event.pointerId, event);
      surface.setPointerCapture(event.pointerId);
    });
    surface.addEventListener("pointermove", (event) => {
      const last = pointers.get(event.pointerId);
      if (!last) return stage.viewer.pointing.hover(stage, event);
      const [dx, dy] = [event.clientX - last.clientX, event.clientY - last.clientY];
      travelled += Math.hypot(dx, dy);
      pointers.set(event.pointerId, event);
      if (travelled <= CLICK_SLACK) return;
      if (carried) return carried.move(event);
      if (stage.viewer.guest && camera.fitted) return;
      camera.pan(dx / pointers.size, dy / pointers.size);
      const other = [...pointers.values()].find((pointer) => pointer !== event);
      if (other) {
        const apart = (p) => Math.hypot(p.clientX - other.clientX, p.clientY - other.clientY) || 1;
        const between = R.centre([...stage.pointAt(event), ...stage.pointAt(other)]);
        camera.zoom(apart(event) / apart(last), between);
      }
    });
    for (const type of ["pointerup", "pointercancel"]) {
      surface.addEventListener(type, (event) => {
        pointers.delete(event.pointerId);
        if (travelled > CLICK_SLACK) carried?.end(type === "pointerup");
        carried = undefined;
      });
    }
    surface.addEventListener("pointerleave", () => stage.viewer.pointing.leave());
    surface.addEventListener("click", (event) => {
      if (travelled <= CLICK_SLACK) stage.viewer.pointing.click(stage, event);
    });
  }

  function wheel(stage, event) {
    // A stage that scrolls, or is in a page that does, leaves the plain wheel to that.
    if ((stage.embedded || stage.viewer.scrolls || stage.camera.scrolls) && !event.ctrlKey) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? PIXELS_PER_LINE : 1);
    const rate =
      event.ctrlKey && Math.abs(pixels) < 50 ? ZOOM_PER_PIXEL.pinch : ZOOM_PER_PIXEL.wheel;
    stage.camera.zoom(Math.exp(-pixels * rate), stage.pointAt(event));
  }

  function key(stage, event) {
    const { camera } = stage;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key in ARROWS) {
      if (stage.viewer.guest && camera.fitted) return;
      if (stage.arrowsStep && ARROWS[event.key][0] && !event.shiftKey) return;
      camera.pan(...ARROWS[event.key].map((sign) => sign * KEY_PAN));
    } else if (["+", "="].includes(event.key)) camera.zoom(R.ZOOM_STEP);
    else if (event.key === "-") camera.zoom(1 / R.ZOOM_STEP);
    else if (event.key === "0") camera.fit();
    else return;
    event.preventDefault();
  }

  R.listenToGestures = (stage) => {
    drag(stage);
    stage.surface.addEventListener("wheel", (event) => wheel(stage, event), { passive: false });
    stage.surface.addEventListener("keydown", (event) => key(stage, event));
    stage.surface.addEventListener("dblclick", (event) => stage.zoomToTile(stage.pointAt(event)));
  };
})((window.RectEuler ??= {}));
