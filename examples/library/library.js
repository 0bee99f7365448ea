const byId = (id) => document.getElementById(id);
const create = (tag, properties) => Object.assign(document.createElement(tag), properties);
const keyOf = ({ name, size }) => `?${new URLSearchParams({ name, size })}`;
const playlist = byId('episodes');

// The Cache API keeps added files for the next visit. It needs HTTPS or localhost. Its jobs run in order.
let jobs = Promise.resolve();
function withCache(job) {
  jobs = jobs
    .then(async () => job(await caches.open('library')))
    .catch(({ message }) => (byId('status').value = `Your files may not be here on the next visit. ${message}`));
}

function list(file) {
  if (byId(keyOf(file))) return;
  const link = create('a', { id: keyOf(file), href: URL.createObjectURL(file), text: file.name });
  const button = create('button', { textContent: '×', ariaLabel: `Remove ${file.name}` });
  button.onclick = () => {
    if (link.ariaCurrent && !playlist.next()) playlist.previous();
    byId('add').focus();
    link.remove();
    button.remove();
    URL.revokeObjectURL(link.href);
    withCache((cache) => cache.delete(keyOf(file)));
  };
  playlist.append(link, button);
}

byId('add').onclick = () => byId('files').click();
byId('files').onchange = ({ target }) => {
  for (const file of target.files) {
    list(file);
    withCache((cache) => cache.put(keyOf(file), new Response(file)));
  }
  target.value = '';
};

withCache(async (cache) => {
  for (const request of await cache.keys()) {
    const blob = await (await cache.match(request)).blob();
    list(new File([blob], new URL(request.url).searchParams.get('name')));
  }
});
