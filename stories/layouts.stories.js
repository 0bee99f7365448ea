import { html } from 'lit';
import { unsafeHTML } from 'lit/directives/unsafe-html.js';

const FILES = import.meta.glob('../layouts/*', { query: '?raw', import: 'default', eager: true });
const TRACKS = `
  <track kind="captions" src="media/dusk.en.vtt" srclang="en" label="English" />
  <track kind="chapters" src="media/dusk.chapters.vtt" />`;

export default { title: 'Layouts' };

/** Shows the files that the package ships, with our own media in them. */
function layout(name, tracks = '') {
  const [markup, css] = ['html', 'css'].map((type) => FILES[`../layouts/${name}.${type}`]);
  const playable = markup
    .replace('talk.mp4', 'media/dusk.mp4')
    .replace('talk.mp3', 'media/afternoon.mp3')
    .replace('</media-ctrl>', `${tracks}</media-ctrl>`);
  return {
    render: () => html`<div style="max-width: 760px">${unsafeHTML(`<style>${css}</style>${playable}`)}</div>`,
    parameters: { docs: { source: { code: `${playable}\n<style>\n${css}</style>`, language: 'html' } } },
  };
}

export const VideoSite = layout('video-site', TRACKS);
export const Podcast = layout('podcast');
export const ReviewStation = layout('review-station', TRACKS);
