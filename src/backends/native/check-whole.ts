import { isMarkup } from '../../player/file-types.js';
import type { Source } from '../../player/source.js';
import { describeMissing } from '../../playback/codec-names.js';
import { noticesSoundLate, playsSound } from '../../playback/quirks.js';
import type { VideoPlayback } from '../../playback/video-playback.js';
import { SoundInput } from '../../sound/io/sound-input.js';
import { listTracks, type Tracks } from './list-tracks.js';

/** Codecs of sound: how the name of each begins in MP4, Matroska and Ogg, and how to ask the browser for it. */
const SOUND_CODECS = [
  { names: ['mp4a', 'A_AAC'], type: 'audio/mp4;codecs=mp4a.40.2', isCommon: true },
  { names: ['Opus', 'A_OPUS'], type: 'audio/mp4;codecs=opus', isCommon: true },
  { names: ['vorbis', 'A_VORBIS'], type: 'audio/webm;codecs=vorbis' },
  { names: ['ac-3', 'A_AC3'], type: 'audio/mp4;codecs=ac-3' },
  { names: ['ec-3', 'A_EAC3'], type: 'audio/mp4;codecs=ec-3' },
  { names: ['alac', 'A_ALAC'], type: 'audio/mp4;codecs=alac' },
  { names: ['dts', 'A_DTS'], type: 'audio/mp4;codecs=dtsc' },
  { names: ['mlpa', 'A_TRUEHD'], type: 'audio/mp4;codecs=mlpa' },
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
  const isHeard = playsSound(video);
  if (isHeard) return false;
  const known = SOUND_CODECS.find(({ names }) => names.some((name) => codec.startsWith(name)));
  // That a browser cannot tell is no evidence of silence. Only its refusal of the codec is.
  if (isHeard === undefined) return !!known && !video.canPlayType(known.type);
  // Where the sound may only be late, a codec that the browser is known to have is let pass.
  const mayBeLate = noticesSoundLate(video) && known?.isCommon && video.canPlayType(known.type);
  return !mayBeLate;
}
