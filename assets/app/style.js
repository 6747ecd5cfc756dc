// The Settings panel's controls. This browser remembers them, with the colours given to sets.
((R) => {
  const STORAGE_KEY = "recteuler-style";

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

  R.callbacks.restyle = () => {
    const { style } = R.viewer.state;
    const { triggered, triggered_id: source } = window.dash_clientside.callback_context;
    if (source === "appearance-reset") {
      R.viewer.update({ style: { ...R.defaultStyle, dots: style.dots, links: style.links } });
      R.showStyle(R.viewer.state.style);
      return;
    }
    const nameOf = (property) => JSON.parse(property.replace(/\.value$/, "")).name;
    const changed = triggered
      .map(({ prop_id: property, value }) => [nameOf(property), value])
      .filter(([name, value]) => value != null && value !== style[name]);
    if (changed.length) R.viewer.update({ style: { ...style, ...Object.fromEntries(changed) } });
  };
})((window.RectEuler ??= {}));
