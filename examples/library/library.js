const byId = (id) => document.getElementById(id);
const playlist = byId('episodes');
const create = (tag, properties) => Object.assign(document.createElement(tag), properties);
// The Cache API keeps added files for the next visit. It needs HTTPS or localhost.
const openCache = async () => caches.open('library');
const keyOf = ({ name, size }) => `?${new URLSearchParams({ name, size })}`;

function list(file) {
  if (byId(keyOf(file))) return;
  const link = create('a', { id: keyOf(file), href: URL.createObjectURL(file), text: file.name });
  const button = create('button', { textContent: '×', ariaLabel: `Remove ${file.name}` });
  button.onclick = async () => {
    if (link.ariaCurrent && !playlist.next()) playlist.previous();
    byId('add').focus();
    link.remove();
    button.remove();
    URL.revokeObjectURL(link.href);
    await (await openCache()).delete(keyOf(file));
  };
  playlist.append(link, button);
}

byId('add').onclick = () => byId('files').click();
byId('files').onchange = async ({ target }) => {
  const files = [...target.files];
  target.value = byId('status').value = '';
  files.forEach(list);
  for (const file of files) {
    await openCache()
      .then((cache) => cache.put(keyOf(file), new Response(file)))
      .catch(({ message }) => (byId('status').value = `${file.name} is here for this visit only. ${message}`));
  }
};

const cache = await openCache();
for (const request of await cache.keys()) {
  const blob = await (await cache.match(request)).blob();
  list(new File([blob], new URL(request.url).searchParams.get('name')));
}
