import { html } from 'lit';
import { ffmpegBackend } from '../lib/backends/ffmpeg/index.js';
import { registerBackend } from '../lib/index.js';
import { KEY, KEY_ID } from '../test/support/clear-key.js';
import { PLAYER_ARGS } from './support/players.js';

const FFMPEG = { coreURL: 'ffmpeg/ffmpeg-core.js', wasmURL: 'ffmpeg/ffmpeg-core.wasm' };

function showBackend({ currentTarget, target }) {
  currentTarget.querySelector('output').value = target.activeBackend ?? 'null';
}

/** No story here names a backend. The player picks one for each source, and loads its code only then. */
export default {
  title: 'Backends',
  component: 'media-ctrl',
  args: { src: undefined, ...PLAYER_ARGS },
  decorators: [
    (story) => html`
      <div @media-loaded=${showBackend} @media-error=${showBackend}>
        ${story()}
        <p>
          <code>activeBackend: <output>null</output></code>
        </p>
      </div>
    `,
  ],
};

/** What the browser decodes plays in a `<video>`. */
export const Native = { args: { src: 'media/dusk.mp4' } };

/** The player takes over the page's own `<video>` or `<audio>`, which works before the script has come. */
export const Element = {
  parameters: { markup: { children: '<video slot="media" src="media/dusk.mp4" controls></video>' } },
};

/** The slot also takes a custom element that acts as a `<video>`. This one is an npm package, so its code needs a bundler. */
export const ElementLookalike = {
  name: 'Element: a lookalike',
  beforeEach: async () => void (await import('hls-video-element')),
  parameters: {
    markup: {
      children: '<hls-video slot="media" src="media/hls/dusk.m3u8"></hls-video>',
      setUp: `// This import needs a bundler, and "npm install hls-video-element".
import 'hls-video-element';`,
    },
  },
};

/** An animated GIF pauses, seeks and steps as a video does. */
export const Image = { args: { src: 'media/dusk.gif' } };

/** Browsers refuse this AIFF file, so the kit's sound streams decode it. */
export const Sound = { args: { src: 'media/bells.aiff' } };

/** The two qualities are in the menu. */
export const Hls = { name: 'HLS', args: { src: 'media/hls/dusk.m3u8' } };

/** Audio tracks and subtitles are in the menu too. */
export const HlsTracks = { name: 'HLS: tracks', args: { src: 'fixtures/choices.m3u8' } };

export const Dash = { name: 'DASH', args: { src: 'fixtures/choices.mpd' } };

/** `backendConfig` hands the engine a Clear Key. The address of a licence server goes in the same place. */
export const DashProtected = {
  name: 'DASH: protected',
  args: { src: 'fixtures/protected.mpd', backendConfig: { dash: { drm: { clearKeys: { [KEY_ID]: KEY } } } } },
};

/** This Matroska file has AC-3 sound and subtitles, which a `<video>` would leave out. */
export const Remux = { args: { src: 'media/dusk.mkv' } };

/**
 * An AVI file needs the opt-in backend, whose decoder is 32 MB and under the GPL. The code needs a bundler as it stands,
 * and says what to import without one.
 */
export const Ffmpeg = {
  name: 'ffmpeg',
  args: { src: 'media/dusk.avi' },
  // A backend serves the whole page. Storybook calls what this returns on leaving, which takes it out again.
  beforeEach: () => registerBackend(ffmpegBackend(FFMPEG)),
  parameters: {
    markup: {
      setUp: `// These imports need a bundler. Without one, import from './dist/media-ctrl.js' and './dist/ffmpeg.js'.
import { registerBackend } from 'media-ctrl';
import { ffmpegBackend } from 'media-ctrl/ffmpeg';

// Serve the two files of @ffmpeg/core's dist/esm at these URLs.
registerBackend(ffmpegBackend({ coreURL: '${FFMPEG.coreURL}', wasmURL: '${FFMPEG.wasmURL}' }));`,
    },
  },
};
