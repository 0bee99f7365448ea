import { isMarkup } from '../../player/file-types.js';
import type { Source } from '../../player/source.js';
import { describeMissing } from '../../playback/codec-names.js';
import { noticesSoundLate, playsSound } from '../../playback/quirks.js';
import type { VideoPlayback } from '../../playback/video-playback.js';
import { SoundInput } from '../../sound/io/sound-input.js';
import { listTracks, type Tracks } from './list-tracks.js';

/** The sound that browsers commonly have: how its name begins in MP4, Matroska and Ogg, and how to ask for it. */
const COMMON_SOUND = [
  { names: ['mp4a', 'A_AAC'], type: 'audio/mp4;codecs=mp4a.40.2' },
  { names: ['Opus', 'A_OPUS'], type: 'audio/mp4;codecs=opus' },
];

interface Header extends Tracks {
  /** The first four bytes. */
  readonly magic: Uint8Array;
  readonly hasKnownSize: boolean;
}

/** Browsers play half of a file without a word. This asks the file whether the half that is absent exists. */
export async function checkWhole(playback: VideoPlayback): Promise<void> {
  const { context } = playback;
  const header = await readHeader(context.source);
  // Another origin keeps its bytes to itself. What plays, plays as it would in a <video>.
  if (!header) return;
  const { video, audio, magic } = header;
  const showsPicture = playback.width > 0;

  // WebKitGTK calls a page of markup loaded.
  if (!showsPicture && isMarkup(magic)) throw new Error('The file is markup, not media.');
  if (video && !showsPicture) context.partial('missing-video', describeMissing({ kind: 'video', codec: video }));
  if (audio && showsPicture && lacksSound(playback.picture, audio)) {
    context.partial('missing-audio', describeMissing({ kind: 'audio', codec: audio }));
  }
  // Chromium reads the samples of a big-endian WAV the wrong way round.
  if (String.fromCharCode(...magic) === 'RIFX') throw new Error('The browser misreads a big-endian WAV.');
  // Chromium takes a recording with no length for live. Firefox guesses one, and then seeks to the wrong frame.
  const statesNoLength = playback.duration === Infinity || header.streamed;
  if (statesNoLength && header.hasKnownSize && (video ?? audio)) context.partial();
}

async function readHeader(source: Source): Promise<Header | undefined> {
  const input = new SoundInput(source.blob ?? source.fetch);
  try {
    const tracks = await listTracks(input);
    const magic = await input.peek(4, 0);
    return { ...tracks, magic, hasKnownSize: input.size < Infinity };
  } catch {
    return undefined;
  } finally {
    input.close();
  }
}

function lacksSound(video: HTMLVideoElement, codec: string): boolean {
  if (playsSound(video)) return false;
  // Where the sound may only be late, a codec that the browser is known to have is let pass.
  const common = COMMON_SOUND.find(({ names }) => names.some((name) => codec.startsWith(name)));
  const mayBeLate = noticesSoundLate(video) && common && video.canPlayType(common.type);
  return !mayBeLate;
}
