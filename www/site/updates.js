// Has the site kept for use offline, and says when a newer one has arrived. It never reloads the page by itself.
addEventListener("started", () => {
  // Browsers offer this only over HTTPS and on loopback. Elsewhere the site still works while online.
  const workers = navigator.serviceWorker;
  let isKept = Boolean(workers?.controller);
  workers?.addEventListener("controllerchange", () => {
    document.getElementById("update")?.toggleAttribute("hidden", !isKept);
    isKept = true;
  });
  workers?.register("./service-worker.js").catch((fault) => console.warn(`The site is not kept for use offline: ${fault}`));
});
