import { PLAYER_ARGS, TRACKS } from './support/players.js';

/**
 * Plays video, sound and images through the first backend that can, and lets the page veto the stop at the end.
 *
 * A control in the table changes the player as it runs. `type`, `backend`, `proxy`, `crossorigin`, `preload`,
 * `live-patience`, `backendConfig` and `defaultPlaybackRate` count from the next load, which "Reload story" starts.
 * Open a story from the sidebar to see its events under Actions.
 */
export default {
  title: 'Elements/media-ctrl',
  component: 'media-ctrl',
  args: { src: 'media/dusk.mp4', ...PLAYER_ARGS },
};

export const Video = {};
export const Sound = { args: { src: 'media/bells.mp3' } };
export const Animation = { args: { src: 'media/dusk.gif' } };
export const StillImage = { args: { src: 'media/dusk.jpg', controls: 'none' } };

export const CaptionsAndChapters = { args: { 'start-position': 1000 }, parameters: { markup: { children: TRACKS } } };

/** Sources with `data-quality` are the choices under Quality in the menu. A change keeps the position. */
export const Qualities = {
  args: { src: undefined },
  parameters: {
    markup: {
      children: `<source src="lessons/sunrise-432p.mp4" data-quality="432p" />
<source src="lessons/sunrise-216p.mp4" data-quality="216p" />`,
    },
  },
};

/** Without the ffmpeg backend, only the sound of this file can be played. */
export const HalfPlayable = { args: { src: 'fixtures/mpeg4.mp4' } };

export const Overlay = { args: { controls: 'overlay' } };
export const Narrow = { args: { width: 240 } };
export const Empty = { args: { src: '' } };
export const Failed = { args: { src: 'media/dusk.en.vtt' } };

/** Nothing is fetched until the viewer presses play. */
export const Poster = { args: { poster: 'media/dusk.jpg', preload: 'none' } };

export const Playing = { args: { autoplay: true, muted: true, loop: true } };

export const Paused = {
  args: { muted: true, currentTime: 4 },
  async play({ canvasElement }) {
    const player = canvasElement.querySelector('media-ctrl');
    await player.play();
    player.pause();
  },
  parameters: {
    docs: { story: { autoplay: true } },
    markup: { script: "const player = document.querySelector('media-ctrl');\nawait player.play();\nplayer.pause();" },
  },
};

/** A stream that never brings a frame. */
export const Buffering = {
  args: { src: '' },
  play({ canvasElement }) {
    const { track } = new RTCPeerConnection().addTransceiver('video').receiver;
    canvasElement.querySelector('media-ctrl').load(new MediaStream([track]));
  },
  parameters: {
    docs: { story: { autoplay: true } },
    markup: {
      script: `const { track } = new RTCPeerConnection().addTransceiver('video').receiver;
document.querySelector('media-ctrl').load(new MediaStream([track]));`,
    },
  },
};

/** The box stays 300 × 150 until `layout()`. */
export const NoAutoresize = {
  args: { width: undefined, MC_NO_AUTORESIZE: true },
  parameters: {
    markup: {
      around: (player) => `${player}\n<button onclick="this.previousElementSibling.layout()">layout()</button>`,
    },
  },
};
