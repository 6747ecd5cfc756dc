// Single scenes inside other panels, drawn with the viewer's colours and pins.
((R) => {
  const boxes = new Map(); // name -> { stage, frame }

  R.callbacks.showScene = (data, { name }) => {
    if (!data) return;
    R.whenPresent(`scene-${name}`).then((node) => {
      if (!node.contains(boxes.get(name)?.stage.node ?? null)) {
        boxes.get(name)?.stage.dispose();
        const content = (size) => {
          const { frame } = boxes.get(name);
          const place = R.single([frame], size);
          return { box: place.box, tiles: [{ ...place, frame }] };
        };
        boxes.set(name, {
          stage: new R.Stage(R.viewer, content, { label: "Diagram", embedded: true }),
        });
        node.append(boxes.get(name).stage.node);
      }
      const series = new R.Series(data);
      [boxes.get(name).frame] = series.frames;
      boxes.get(name).stage.colours = series.colours;
      boxes.get(name).stage.invalidate();
    });
  };
})((window.RectEuler ??= {}));
