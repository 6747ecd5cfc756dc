// Asking the server, which holds the rectangles and does all the geometry.
((O) => {
  const UNREACHABLE = "The server does not answer. Check that it is running, then move the map.";

  O.complain = (message) =>
    window.dash_clientside.set_props("overlap-error", { children: message, is_open: true });

  /** The response, or null once the user has been told what went wrong. */
  O.ask = async (path, parameters, reader) => {
    try {
      const response = await fetch(`overlap/${path}?${new URLSearchParams(parameters)}`);
      if (response.ok) return await response[reader]();
      O.complain((await response.json()).error);
    } catch {
      O.complain(UNREACHABLE);
    }
    return null;
  };

  /** Show the spinner until a promise is settled. */
  O.busyWith = (promise) => {
    const hide = (hidden) => window.dash_clientside.set_props("overlap-busy", { hidden });
    hide(false);
    return promise.finally(() => hide(true));
  };

  /** Runs a task, never twice at once. Calls that arrive meanwhile make it run once more. */
  O.oneAtATime = (task) => {
    let running = false;
    let again = false;
    return async () => {
      again = true;
      if (running) return;
      running = true;
      try {
        while (again) {
          again = false;
          await task();
        }
      } finally {
        running = false;
      }
    };
  };
})((window.RectEulerOverlap ??= {}));
