const video = (attributes, more = '') => `<video width="640" ${attributes} ${more}></video>`;
const CHROME_BAR = [
  'play-button',
  'seek-backward-button',
  'seek-forward-button',
  'mute-button',
  'volume-range',
  'time-range',
  'time-display',
  'captions-button',
  'playback-rate-button',
  'pip-button',
  'fullscreen-button',
]
  .map((name) => `<media-${name}></media-${name}>`)
  .join('');

/** Each player with its usual full bar: what it imports, its markup, the call that starts it on an `element`, and its play button. */
export const CONTENDERS = {
  'Bare video': { imports: '', markup: (attributes) => video(attributes, 'controls') },
  'media-ctrl': {
    imports: `import 'media-ctrl';`,
    markup: (attributes) => `<media-ctrl controls width="640" ${attributes}></media-ctrl>`,
    // As Plyr, media-chrome and Video.js have it, so that the browser asks for the media at once.
    inPage: (attributes) => `<media-ctrl controls>${video(attributes, 'slot="media" controls')}</media-ctrl>`,
    playButton: `document.querySelector('media-ctrl').shadowRoot?.querySelector('media-player-controls')?.shadowRoot?.querySelector('[part~=play-button]:enabled')`,
  },
  Plyr: {
    imports: `import Plyr from 'plyr'; import 'plyr/dist/plyr.css';`,
    markup: (attributes) => `<div style="width:640px">${video(attributes, 'controls')}</div>`,
    start: `new Plyr(element.firstChild, { iconUrl: '/modules/plyr/dist/plyr.svg', blankVideo: '' })`,
    playButton: `document.querySelector('.plyr__controls [data-plyr=play]')`,
  },
  'media-chrome': {
    imports: `import 'media-chrome';`,
    markup: (attributes) =>
      `<media-controller>${video(attributes, 'slot="media"')}<media-control-bar>${CHROME_BAR}</media-control-bar></media-controller>`,
    playButton: `document.querySelector('media-play-button:defined')`,
  },
  Vidstack: {
    imports: ['', '/layouts/default', '/ui', '/styles/default/theme.css', '/styles/default/layouts/video.css']
      .map((path) => `import 'vidstack/player${path}';`)
      .join(''),
    markup: (attributes) =>
      `<media-player style="width:640px" load="eager" view-type="video" ${attributes}><media-provider></media-provider><media-video-layout></media-video-layout></media-player>`,
    playButton: `document.querySelector('media-player[data-can-play] media-play-button')`,
  },
  'Video.js 10': {
    imports: `import '@videojs/html/video/player'; import '@videojs/html/video/skin';`,
    markup: (attributes) =>
      `<video-player><video-skin style="width:640px">${video(attributes)}</video-skin></video-player>`,
    playButton: `document.querySelector('video-skin').shadowRoot?.querySelector('media-play-button:defined')`,
  },
  'Video.js 8': {
    imports: `import videojs from 'video.js'; import 'video.js/dist/video-js.css';`,
    markup: (attributes) => video(attributes, 'class="video-js" controls'),
    start: 'videojs(element)',
    playButton: `document.querySelector('.vjs-big-play-button')`,
  },
};
