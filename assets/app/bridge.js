// The ways between Dash and the other scripts of this folder, which load after this one.
((R) => {
  /** Its functions are Python's ClientsideFunction("recteuler", name). */
  R.callbacks = (window.dash_clientside ??= {}).recteuler = {};

  R.setProps = (id, props) => window.dash_clientside.set_props(id, props);

  /** Dash may run a callback before the page that it belongs to is in the document. */
  R.whenPresent = (id) =>
    new Promise((resolve) => {
      const observer = new MutationObserver(look);
      function look() {
        const node = document.getElementById(id);
        if (!node) return;
        observer.disconnect();
        resolve(node);
      }
      observer.observe(document.body, { childList: true, subtree: true });
      look();
    });
})((window.RectEuler ??= {}));
