// Starts the page's own program in a worker. The page sends the address of its glue code, and the compiled module.
self.addEventListener(
  "message",
  /** @param {MessageEvent<[string, WebAssembly.Module]>} event */
  async ({ data: [glue, module] }) => {
    try {
      // In the single file, the glue code stands above this script.
      const start = Reflect.get(self, "startProgram") ?? (await import(glue)).default;
      await start({ module_or_path: module });
    } catch (error) {
      self.postMessage(String(error));
    }
  },
  { once: true },
);
