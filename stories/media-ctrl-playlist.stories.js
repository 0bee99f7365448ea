export default { title: 'Elements/media-ctrl-playlist', component: 'media-ctrl-playlist' };

const children = `<a href="media/afternoon.mp3">Afternoon</a>
<a href="media/sunset.opus">Sunset</a>
<a href="media/night.mp3">Night</a>`;

const withPlayer = (id) => (playlist) => `<media-ctrl id="${id}" controls waveform width="560">
  <media-ctrl-button slot="buttons" action="previous"></media-ctrl-button>
  <media-ctrl-button slot="buttons" action="next"></media-ctrl-button>
  <media-ctrl-button slot="buttons" action="shuffle"></media-ctrl-button>
</media-ctrl>
${playlist}`;

/** The docs page shows all stories at once, so each player has an id of its own. */
const story = (id, args) => ({
  args: { for: id, ...args },
  parameters: { markup: { children, around: withPlayer(id) } },
});

export const Default = { ...story('library') };

/** Each item plays once, in a random order that the previous button retraces. */
export const Shuffle = { ...story('shuffled', { shuffle: true }) };

/** Choose an item and reload the page: the list begins there. */
export const Resume = { ...story('resumed', { resume: true }) };
