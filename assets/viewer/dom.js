// Building elements. Strings become text nodes, so users' names are never read as markup.
((R) => {
  const SVG = "http://www.w3.org/2000/svg";
  const ICONS = {
    plus: "M8 3v10M3 8h10",
    minus: "M3 8h10",
    fit: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
    close: "M4 4l8 8M12 4l-8 8",
    play: "M5 3l8 5-8 5z",
    pause: "M4.5 3h2v10h-2zM9.5 3h2v10h-2z",
    back: "M4 3.5v9M12 3.5L6 8l6 4.5z",
    forward: "M12 3.5v9M4 3.5L10 8l-6 4.5z",
    fold: "M4 6l4 4 4-4",
    pen: "M3 13l.8-3.2 7-7 2.4 2.4-7 7zM9.3 4.3l2.4 2.4",
    swap: "M3 5.5h10L10.5 3M13 10.5H3L5.5 13",
  };

  function filled(node, attributes, children) {
    for (const [name, value] of Object.entries(attributes)) {
      if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
      else if (value !== false && value != null) node.setAttribute(name, value);
    }
    node.append(...children.flat().filter(Boolean));
    return node;
  }

  R.html = (tag, attributes = {}, ...children) =>
    filled(document.createElement(tag), attributes, children);

  R.svg = (tag, attributes = {}, ...children) =>
    filled(document.createElementNS(SVG, tag), attributes, children);

  R.icon = (name) =>
    R.svg(
      "svg",
      { class: `icon icon-${name}`, viewBox: "0 0 16 16", "aria-hidden": true },
      R.svg("path", { d: ICONS[name] }),
    );

  R.iconButton = (icon, label, onclick) =>
    R.html(
      "button",
      { type: "button", class: "icon-button", title: label, "aria-label": label, onclick },
      R.icon(icon),
    );

  R.swatch = (colour) => R.html("span", { class: "swatch", style: `background:${colour}` });


  /** Make a select offer the series' timestamps, with one of them chosen. */
  R.offerTimestamps = (select, frames, chosen) => {
    const stale = (frame, i) => select.options[i].value !== frame.timestamp;
    if (select.length !== frames.length || frames.some(stale)) {
      select.replaceChildren(...frames.map((f) => new Option(f.timestamp, f.timestamp)));
    }
    select.selectedIndex = chosen;
  };

  /** Fill a scrolling list a page at a time, so that 100,000 items cost no more than a few. */
  R.fillList = (list, items, render) => {
    const PAGE = 300;
    const more = () => {
      const shown = list.childElementCount;
      list.append(
        ...items.slice(shown, shown + PAGE).map((item) => R.html("li", {}, render(item))),
      );
    };
    list.replaceChildren();
    list.onscroll = () => list.scrollTop + 2 * list.clientHeight > list.scrollHeight && more();
    more();
  };

  R.isTyping = (event) =>
    Boolean(event.target.closest?.("input:not([type=range]), textarea, select, dialog, .modal"));
})((window.RectEuler ??= {}));
