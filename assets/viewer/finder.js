// The search box: finds an element or a set by any part of its name, and pins it.
((R) => {
  const MOST_MATCHES = 12;

  // Letters that Unicode does not take apart into a plain one and an accent
  const PLAIN = { ł: "l", ø: "o", đ: "d", ð: "d", ħ: "h", ı: "i", ŧ: "t", ß: "ss", æ: "ae", œ: "oe", þ: "th", ς: "σ" };
  const UNCOMPOSED = new RegExp(`[${Object.keys(PLAIN).join("")}]`, "g");

  /** Without case and accents, so that "turk" finds "Türkiye", and "soren" "Søren". */
  R.folded = (text) =>
    text
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .toLowerCase()
      .replace(UNCOMPOSED, (letter) => PLAIN[letter])
      .trim();

  const indexes = new WeakMap(); // a series' elements -> everything that can be found

  const entries = (pin, names) => [...names].map((name) => ({ pin, name, key: R.folded(name) }));

  /** The best matches, and how many there are. The directory knows what the layout does not hold. */
  async function search({ series, directory, mode }, query) {
    const matching = (all) => all.filter(({ key }) => key.includes(query));
    const whole = directory && mode?.standsAlone;
    if (whole) await directory.ready();
    const sets = matching(entries("set", whole ? directory.sets : series.colours.keys()));
    let [elements, total] = [[], 0];
    if (whole || (directory && series.remote)) {
      const found = await directory.search(query, MOST_MATCHES);
      [elements, total] = [entries("element", found.names), found.total];
    } else {
      if (!indexes.has(series.elements)) indexes.set(series.elements, entries("element", series.elements));
      elements = matching(indexes.get(series.elements));
      total = elements.length;
    }
    const rank = ({ key }) => (key === query ? 0 : key.startsWith(query) ? 1 : 2);
    const best = [...sets, ...elements].sort((a, b) => rank(a) - rank(b)).slice(0, MOST_MATCHES);
    return { best, total: total + sets.length };
  }

  R.finder = (viewer) => {
    let matches = [];
    let active = 0;
    let searching = Promise.resolve();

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
      if (viewer.mode?.standsAlone || !viewer.series.frames.length) return false;
      const group = viewer.frameInFocus((frame) => frame.groupOf(element)).groupOf(element);
      const words = group?.omitted && `not drawn; in ${group.sets.join(", ")}`;
      return words && R.html("small", { class: "whereabouts" }, words);
    }

    async function offer() {
      const query = R.folded(input.value);
      if (!query) {
        matches = [];
        return close();
      }
      const found = await search(viewer, query).catch((error) => ({ best: [], total: 0, error }));
      if (query !== R.folded(input.value) || document.activeElement !== input) return;
      matches = found.best;
      const option = (match, i) =>
        R.html(
          "li",
          { role: "option", id: `match-${i}`, onclick: () => choose(match) },
          R.html("span", {}, match.name),
          match.pin === "set" &&
            R.html("small", {}, R.swatch(R.colourOf(viewer, match.name)), "set"),
          match.pin === "element" && whereHidden(match.name),
        );
      const left = found.total - matches.length;
      const remark = left
        ? `${left.toLocaleString("en")} more: keep typing`
        : !found.total && (found.error?.message ?? "No such name");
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
      if (event.key === "Escape") {
        if (!input.value) viewer.unpin();
        return close();
      }
      if (event.key === "Enter") searching.then(() => matches.length && choose(matches[active]));
      else if (step && matches.length) highlight((active + step + matches.length) % matches.length);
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
      oninput: () => (searching = offer()),
      onfocus: () => (searching = offer()),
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
