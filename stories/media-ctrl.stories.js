import { html, nothing } from 'lit';

export default {
  title: 'Elements/media-ctrl',
  component: 'media-ctrl',
  args: { src: 'media/dusk.mp4', controls: 'step volume', loop: false, muted: false, width: 560 },
  argTypes: { controls: { control: 'select', options: ['step volume', 'step', 'volume', 'overlay', 'none'] } },
  render: ({ src, controls, loop, muted, width, poster, preload }) => html`
    <media-ctrl
      src=${src || nothing}
      controls=${controls}
      width=${width || nothing}
      poster=${poster || nothing}
      preload=${preload || nothing}
      ?loop=${loop}
      ?muted=${muted}
    ></media-ctrl>
  `,
};

export const Video = {};
export const Sound = { args: { src: 'media/bells.mp3' } };
export const Aiff = { args: { src: 'media/bells.aiff' } };
export const Animation = { args: { src: 'media/dusk.gif' } };
export const StillImage = { args: { src: 'media/dusk.jpg', controls: 'none' } };

/** Qualities, audio tracks and subtitles are in the menu. */
export const Hls = { args: { src: 'fixtures/choices.m3u8' } };
export const Dash = { args: { src: 'fixtures/choices.mpd' } };
export const Remuxed = { args: { src: 'fixtures/ac3.mkv' } };

/** Without the ffmpeg backend, only the sound of this file can be played. */
export const HalfPlayable = { args: { src: 'fixtures/mpeg4.mp4' } };

export const Overlay = { args: { controls: 'overlay' } };
export const Narrow = { args: { width: 240 } };
export const Empty = { args: { src: '' } };
export const Failed = { args: { src: 'media/dusk.en.vtt' } };

/** Nothing is fetched until the viewer presses play. */
export const Poster = { args: { poster: 'media/dusk.jpg', preload: 'none' } };

export const Playing = {
  render: () => html`<media-ctrl src="media/dusk.mp4" controls width="560" autoplay muted loop></media-ctrl>`,
};

export const Paused = {
  async play({ canvasElement }) {
    const player = canvasElement.querySelector('media-ctrl');
    Object.assign(player, { muted: true, currentTime: 4 });
    await player.play();
    player.pause();
  },
  parameters: { docs: { story: { autoplay: true } } },
};

/** A stream that never brings a frame. */
export const Buffering = {
  args: { src: '' },
  play({ canvasElement }) {
    const { track } = new RTCPeerConnection().addTransceiver('video').receiver;
    canvasElement.querySelector('media-ctrl').load(new MediaStream([track]));
  },
  parameters: { docs: { story: { autoplay: true } } },
};

export const CaptionsAndChapters = {
  render: () => html`
    <media-ctrl src="media/dusk.mp4" controls width="560" start-position="1000">
      <track kind="captions" src="media/dusk.en.vtt" srclang="en" label="English" default />
      <track kind="chapters" src="media/dusk.chapters.vtt" srclang="en" />
    </media-ctrl>
  `,
};

/** The box stays 300 × 150 until `layout()`. */
export const NoAutoresize = {
  render: () => html`
    <media-ctrl src="media/dusk.mp4" controls MC_NO_AUTORESIZE></media-ctrl>
    <button @click=${({ target }) => target.previousElementSibling.layout()}>layout()</button>
  `,
};
