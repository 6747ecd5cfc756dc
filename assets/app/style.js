// The Settings panel's controls. This browser remembers them, with the colours given to sets.
((R) => {
  const STORAGE_KEY = "recteuler-style";
  let controlsAreLive = false; // their first values are the defaults, not the user's

  R.recallStyle = () => {
    try {
      return { ...R.defaultStyle, ...JSON.parse(localStorage.getItem(STORAGE_KEY)) };
    } catch {
      return R.defaultStyle; // storage is switched off
    }
  };

  R.rememberStyle = (style) => {
    const chosen = Object.entries(style).filter(([name, value]) => value !== R.defaultStyle[name]);
    try {
      localStorage.setItem(STORAGE_KEY, JSON.stringify(Object.fromEntries(chosen)));
    } catch {
      // Storage is switched off or full: the choices last until the page closes.
    }
  };

  R.showStyle = ({ colours, ...controls }) => {
    for (const [name, value] of Object.entries(controls)) {
      if (name in R.defaultStyle) R.setProps({ kind: "style", name }, { value });
    }
  };

  R.callbacks.restyle = (values, _resets, controls) => {
    const reset = window.dash_clientside.callback_context.triggered_id === "appearance-reset";
    const live = controlsAreLive;
    controlsAreLive = true;
    if (!live) return;
    R.mounted.then(() => {
      const { viewer } = R;
      const { style } = viewer.state;
      const chosen = controls.map(({ name }, i) => [name, values[i] ?? style[name]]);
      if (reset) {
        viewer.update({ style: { ...R.defaultStyle, dots: style.dots, links: style.links } });
        R.showStyle(viewer.state.style);
      } else if (chosen.some(([name, value]) => style[name] !== value)) {
        viewer.update({ style: { ...style, ...Object.fromEntries(chosen) } });
      }
    });
  };
})((window.RectEuler ??= {}));
