// The picture itself: a Plotly figure, with a layer above it for the elements' pictures.
((R) => {
  const CONFIG = { staticPlot: true, typesetMath: false, displayModeBar: false };
  const EASING = "cubic-bezier(0.645, 0.045, 0.355, 1)";

  function layout({ box, scale }) {
    const [width, height] = R.sides(box).map((side) => Math.round(side * scale));
    const axis = (range) => ({ range, visible: false, fixedrange: true, type: "linear" });
    return {
      width,
      height,
      margin: { l: 0, r: 0, t: 0, b: 0 },
      xaxis: axis([box[0], box[2]]),
      yaxis: axis([box[3], box[1]]),
      paper_bgcolor: "rgba(0,0,0,0)",
      plot_bgcolor: "rgba(0,0,0,0)",
      showlegend: false,
    };
  }

  function pictureStyle(mark, { box, scale }, hiddenIf) {
    const [width, height] = R.sides(mark.box).map((side) => `${side * scale}px`);
    const [x, y] = [0, 1].map((i) => (mark.box[i] - box[i]) * scale);
    const opacity = mark.fade === hiddenIf ? 0 : (mark.opacity ?? 1);
    return { width, height, opacity, transform: `translate(${x}px, ${y}px)` };
  }

  /** A `view` is { box, scale, palette }: the part of the plane on the screen, and its colours. */
  R.Plot = class {
    graph = R.html("div", { class: "stage-plot", "aria-hidden": true });
    // Plotly's own images jump between frames, so pictures are animated by the browser.
    pictures = R.html("div", { class: "stage-pictures" });
    #epoch = 0;

    draw(marks, view, moment = "end") {
      const traces = R.traces(marks, { ...view, epoch: this.#epoch }, moment);
      const images = marks.filter((mark) => mark.kind === "image");
      this.pictures.replaceChildren(
        ...images.map((mark) => {
          const node = R.html("img", { src: mark.uri, alt: mark.hint ?? "" });
          Object.assign(node.style, pictureStyle(mark, view, "out"));
          return node;
        }),
      );
      return Plotly.react(this.graph, traces, layout(view), CONFIG);
    }

    /** Draw the first mark of each pair, and move it to the second. Resolves on arrival. */
    async animate(pairs, view, duration) {
      const [starts, ends] = [0, 1].map((i) => pairs.map((pair) => pair[i]));
      const epoch = this.#epoch;
      await this.draw(starts, view, "start");
      if (epoch !== this.#epoch) return;
      pairs
        .filter(([mark]) => mark.kind === "image")
        .forEach(([start, end], i) => {
          const steps = [pictureStyle(start, view, "in"), pictureStyle(end, view, "out")];
          this.pictures.children[i].animate(steps, { duration, easing: EASING, fill: "both" });
        });
      const morph = { box: view.box, duration, wanted: () => epoch === this.#epoch };
      await R.travel(this.graph, R.traces(ends, { ...view, epoch }, "end"), pairs, morph);
    }

    /** Let the next drawing have new elements, which a transition under way cannot move. */
    abandonTransition() {
      this.#epoch += 1;
    }

    dispose() {
      this.abandonTransition();
      Plotly.purge(this.graph);
    }
  };
})((window.RectEuler ??= {}));
