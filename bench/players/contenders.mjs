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

/** Each player with its usual full bar: what it imports, its markup, and the call that starts it on an `element`. */
export const CONTENDERS = {
  'Bare video': { imports: '', markup: (attributes) => video(attributes, 'controls') },
  'media-ctrl': {
    imports: `import 'media-ctrl';`,
    markup: (attributes) => `<media-ctrl controls width="640" ${attributes}></media-ctrl>`,
  },
  Plyr: {
    imports: `import Plyr from 'plyr'; import 'plyr/dist/plyr.css';`,
    markup: (attributes) => `<div style="width:640px">${video(attributes, 'controls')}</div>`,
    start: `new Plyr(element.firstChild, { iconUrl: '/modules/plyr/dist/plyr.svg', blankVideo: '' })`,
  },
  'media-chrome': {
    imports: `import 'media-chrome';`,
    markup: (attributes) =>
      `<media-controller>${video(attributes, 'slot="media"')}<media-control-bar>${CHROME_BAR}</media-control-bar></media-controller>`,
  },
  Vidstack: {
    imports: ['', '/layouts/default', '/ui', '/styles/default/theme.css', '/styles/default/layouts/video.css']
      .map((path) => `import 'vidstack/player${path}';`)
      .join(''),
    markup: (attributes) =>
      `<media-player style="width:640px" load="eager" view-type="video" ${attributes}><media-provider></media-provider><media-video-layout></media-video-layout></media-player>`,
  },
  'Video.js': {
    imports: `import videojs from 'video.js'; import 'video.js/dist/video-js.css';`,
    markup: (attributes) => video(attributes, 'class="video-js" controls'),
    start: 'videojs(element)',
  },
};
