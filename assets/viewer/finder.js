// The search box: finds an element or a set by any part of its name, and pins it.
((R) => {
  const MOST_MATCHES = 12;

  /** Without case and accents, so that "turk" finds "Türkiye". */
  R.folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();

  const indexes = new WeakMap(); // a series' elements -> everything that can be found

  function search(series, query) {
    if (!indexes.has(series.elements)) {
      const entries = (pin, names) =>
        [...names].map((name) => ({ pin, name, key: R.folded(name) }));
      const all = [
        ...entries("element", series.elements),
        ...entries("set", series.colours.keys()),
      ];
      indexes.set(series.elements, all);
    }
    const rank = ({ key }) => (key === query ? 0 : key.startsWith(query) ? 1 : 2);
    const found = indexes.get(series.elements).filter(({ key }) => key.includes(query));
    return found.sort((a, b) => rank(a) - rank(b));
  }

  R.finder = (viewer) => {
    let matches = [];
    let active = 0;

    function close() {
      list.hidden = true;
      input.ariaExpanded = "false";
      input.removeAttribute("aria-activedescendant");
    }

    function choose({ pin, name }) {
      viewer.pin({ [pin]: name, pinnedAt: null });
      input.value = "";
      matches = [];
      close();
    }

    function highlight(index) {
      active = index;
      [...list.children].forEach((item, i) => (item.ariaSelected = String(i === index)));
      input.setAttribute("aria-activedescendant", `match-${index}`);
    }

    function whereHidden(element) {
      const group = viewer.frameInFocus((frame) => frame.groupOf(element)).groupOf(element);
      const words = group?.omitted && `not drawn; in ${group.sets.join(", ")}`;
      return words && R.html("small", { class: "whereabouts" }, words);
    }

    function offer() {
      const query = R.folded(input.value);
      const found = query ? search(viewer.series, query) : [];
      matches = found.slice(0, MOST_MATCHES);
      if (!query) return close();
      const option = (match, i) =>
        R.html(
          "li",
          { role: "option", id: `match-${i}`, onclick: () => choose(match) },
          R.html("span", {}, match.name),
          match.pin === "set" &&
            R.html("small", {}, R.swatch(viewer.palette.colour(match.name)), "set"),
          match.pin === "element" && whereHidden(match.name),
        );
      const left = found.length - matches.length;
      const remark = left
        ? `${left.toLocaleString("en")} more: keep typing`
        : !found.length && "No such name";
      list.replaceChildren(...matches.map(option));
      if (remark)
        list.append(
          R.html("li", { class: "remark", role: "option", "aria-disabled": true }, remark),
        );
      list.hidden = false;
      input.ariaExpanded = "true";
      if (matches.length) highlight(0);
    }

    function onkeydown(event) {
      const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (event.key === "Escape") return close();
      if (!matches.length) return;
      if (step) highlight((active + step + matches.length) % matches.length);
      else if (event.key === "Enter") choose(matches[active]);
      else return;
      event.preventDefault();
    }

    const list = R.html("ul", {
      id: "matches",
      role: "listbox",
      "aria-label": "Matches",
      hidden: true,
      onmousedown: (event) => event.preventDefault(), // keeps the focus, and so the list, in place
    });
    const input = R.html("input", {
      type: "search",
      role: "combobox",
      placeholder: matchMedia("(max-width: 760px)").matches ? "Find" : "Find a name",
      autocomplete: "off",
      "aria-label": "Find an element or set",
      "aria-controls": "matches",
      "aria-expanded": "false",
      oninput: offer,
      onfocus: offer,
      onblur: close,
      onkeydown,
    });
    document.addEventListener("keydown", (event) => {
      if (event.key !== "/" || R.isTyping(event)) return;
      event.preventDefault();
      input.focus();
    });
    return R.html("div", { class: "finder" }, input, list);
  };
})((window.RectEuler ??= {}));
