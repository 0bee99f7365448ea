export default { title: 'Elements/media-ctrl-playlist', component: 'media-ctrl-playlist' };

const children = `<a href="media/afternoon.mp3">Afternoon</a>
<a href="media/sunset.opus">Sunset</a>
<a href="media/night.mp3">Night</a>`;

const around = (playlist) => `<media-ctrl id="library" controls waveform width="560">
  <media-ctrl-button slot="buttons" action="previous"></media-ctrl-button>
  <media-ctrl-button slot="buttons" action="next"></media-ctrl-button>
</media-ctrl>
${playlist}`;

export const Default = { args: { for: 'library' }, parameters: { markup: { children, around } } };
