// The upload form's share of work in the browser.
(() => {
  "use strict";

  const MEGABYTE = 1024 * 1024;

  // dcc.Upload reads a whole file into memory before the server could refuse it.
  function refuseLargeFiles(event) {
    const zone = event.target.closest?.("[data-most-bytes]");
    const files = [...((event.dataTransfer ?? event.target).files ?? [])];
    const limit = Number(zone?.dataset.mostBytes);
    const size = files.reduce((sum, file) => sum + file.size, 0);
    if (!zone || size <= limit) return;
    event.preventDefault();
    event.stopPropagation();
    const excess = `${Math.ceil(size / MEGABYTE)} MB is more than the limit of ${limit / MEGABYTE} MB.`;
    const { set_props: setProps } = window.dash_clientside;
    if (zone.id === "upload-file-zone") {
      const error = `${files[0].name}: ${excess} Remove rows or columns that you do not need.`;
      setProps("upload-source", { data: { name: files[0].name, error } });
    } else {
      setProps("upload-pictures-text", { children: `${excess} Shrink the pictures.`, className: "text-danger" });
      setProps("upload-pictures-held", { hidden: false });
    }
    if (event.type === "change") event.target.value = "";
  }

  document.addEventListener("drop", refuseLargeFiles, true);
  document.addEventListener("change", refuseLargeFiles, true);

  window.dash_clientside = window.dash_clientside ?? {};
  window.dash_clientside.upload = { open: () => true };
})();
