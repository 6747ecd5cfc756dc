// Runs ES modules that came as text, so that one file can hold them all. It is the only module
// that is not loaded this way, and so it imports nothing.

const SPECIFIER = /"bundled:([^"]+)"/g;

/**
 * @param {[path: string, source: string][]} modules Each comes after those that it imports.
 */
export async function runModules(modules) {
  /** @type {Map<string, string>} */
  const addresses = new Map();
  /** @param {string} source */
  const addressOf = (source) =>
    URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  for (const [path, source] of modules) {
    const linked = source.replace(SPECIFIER, (_, imported) => `"${addresses.get(imported)}"`);
    addresses.set(path, addressOf(`${linked}\n//# sourceURL=assets/${path}`));
  }
  // One module that imports all lets the browser fetch them at once, and run them in this order.
  await import(addressOf([...addresses.values()].map((url) => `import "${url}";`).join("\n")));
}
