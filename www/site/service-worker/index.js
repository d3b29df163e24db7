// Keeps one whole version of the site, and serves it with or without a network.
const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));

/**
 * Each file's address and checksum, filled in by the build. The page names all others by their content.
 * @type {Record<string, string>}
 */
const FILES = {};

/** Several copies of the site may share a host. */
const PREFIX = `basel-workbench ${worker.registration.scope} `;
const CACHE = PREFIX + FILES["./"];

/** A file that is missing or of another version fails this, and the version before stays in use. */
async function keep() {
  const fetched = async (/** @type {[string, string]} */ [address, integrity]) => {
    const response = await fetch(address, { integrity, cache: "no-cache" });
    return /** @type {const} */ ([address, response]);
  };
  const responses = await Promise.all(Object.entries(FILES).map(fetched));
  const cache = await caches.open(CACHE);
  await Promise.all(responses.map(([address, response]) => cache.put(address, response)));
  await worker.skipWaiting();
}

/** The version before stays too, for a tab that is still open on it. */
async function forgetOlder() {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @param {Request} request */
async function answer(request) {
  const [address] = request.url.split(/[?#]/);
  const isPage = ["", "index.html"].some((name) => address === worker.registration.scope + name);
  const kept = isPage ? caches.match("./", { cacheName: CACHE }) : caches.match(address, { ignoreVary: true });
  return (await kept) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(keep()));
worker.addEventListener("activate", (event) => event.waitUntil(forgetOlder()));
worker.addEventListener("fetch", (event) => {
  if (event.request.method === "GET") event.respondWith(answer(event.request));
});
