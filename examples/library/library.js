const playlist = document.querySelector('media-ctrl-playlist');

document.querySelector('input').addEventListener('change', ({ target }) => {
  for (const file of target.files) {
    playlist.append(
      Object.assign(document.createElement('a'), { href: URL.createObjectURL(file), textContent: file.name }),
    );
  }
});
