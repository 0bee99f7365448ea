// Sets the recorder's format, and offers each recording as a download.
const byId = (id) => document.getElementById(id);

byId('take-format').onchange = ({ target }) => {
  const [container, codec, sampleRate] = target.value.split(' ');
  Object.assign(byId('recorder'), { container, codec, sampleRate: Number(sampleRate) });
};
byId('recorder').onchange = ({ target: { file } }) => {
  URL.revokeObjectURL(byId('save').href);
  const textContent = `Save ${file.name} (${Math.ceil(file.size / 1000)} kB)`;
  Object.assign(byId('save'), { href: URL.createObjectURL(file), download: file.name, textContent });
};
