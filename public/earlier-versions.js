// Part of the service worker. An update deletes the stored files, but other tabs still run the version before, and
// load its parts on demand from a host that no longer has them. So each version keeps what it found.
const VERSIONS_KEPT = 2;
const { scope } = self.registration;
const PREFIX = `betastep-earlier ${scope} `;

const isAsset = ({ url }) => url.startsWith(`${scope}assets/`);

async function keepStoredAssets() {
  const names = await caches.keys();
  const current = names.find((name) => name.includes("-precache-") && name.endsWith(scope));
  if (!current) return;
  const stored = await caches.open(current);
  const kept = await caches.open(PREFIX + Date.now());
  for (const request of (await stored.keys()).filter(isAsset)) await kept.put(request, await stored.match(request));
  // Caches are listed oldest first.
  const outdated = (await caches.keys()).filter((name) => name.startsWith(PREFIX)).slice(0, -VERSIONS_KEPT);
  for (const name of outdated) await caches.delete(name);
}

// Full storage must not stop the update.
self.addEventListener("install", (event) => event.waitUntil(keepStoredAssets().catch(() => {})));

// An asset's name has its hash, so any stored copy is the right one.
self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !isAsset(request)) return;
  event.respondWith(caches.match(request.url, { ignoreVary: true }).then((found) => found ?? fetch(request)));
});
