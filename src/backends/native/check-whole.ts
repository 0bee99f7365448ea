import type { Choices } from '../../player/backend.js';
import { describeMissing } from '../../probe/codec-names.js';
import { latin1, type Container, type Track } from '../../probe/container.js';
import { isMarkup } from '../../probe/file-types.js';
import { labelsOf } from '../../probe/labels.js';
import { openBytes, readContainer } from '../../probe/read-container.js';
import { offerText } from '../../tracks/file-text.js';
import type { VideoPlayback } from '../../video/video-playback.js';
import type { Video } from '../../video/video.js';
import { audioChoicesOf, pickAudio } from '../audio-choices.js';
import { isKnownSound, lacksSound, refusesSound } from './sound-codecs.js';

interface Header extends Container {
  /** The first four bytes. */
  readonly magic: Uint8Array;
  readonly hasKnownSize: boolean;
}

const headers = new WeakMap<Video, Promise<Header | undefined>>();

/** Gives way as soon as the header names audio that the browser refuses, which is well before its first frame. */
export async function checkEarly(playback: Video, held?: Blob): Promise<void> {
  const sounds = soundsIn((await headerOf(playback, held)) ?? {});
  const audio = sounds[pickAudio(playback.context, sounds)];
  if (audio && refusesSound(playback.element, audio.codec)) playback.context.partial();
}

/** Browsers play half of a file without a word. This asks the file whether the half that is absent exists. */
export async function checkWhole(
  playback: Video,
  held: Blob | undefined,
  owner: VideoPlayback,
): Promise<Choices | undefined> {
  const { context } = playback;
  const header = await headerOf(playback, held);
  // The header could be read when the choice was made, and without it the browser would play its first track.
  if (!header && context.state.choices.audio) context.partial();
  // Another origin keeps its bytes to itself. What plays, plays as it would in a <video>.
  if (!header) return undefined;
  const { tracks = [], magic } = header;
  const video = tracks.find(({ kind, isEnabled }) => kind === 'video' && isEnabled)?.codec;
  const sounds = soundsIn(header);
  const audio = sounds[pickAudio(context, sounds)];
  const showsPicture = playback.width > 0;

  // WebKitGTK calls a page of markup loaded.
  if (!showsPicture && isMarkup(magic)) throw new Error('The file is markup, not media.');
  if (video && !showsPicture) context.partial('missing-video', describeMissing({ kind: 'video', codec: video }));
  if (audio?.isEnabled && showsPicture && lacksSound(playback.element, audio.codec)) {
    context.partial('missing-audio', describeMissing({ kind: 'audio', codec: audio.codec }));
  }
  if (sounds.length > 1 && audio) checkChoice(playback, sounds, audio);
  if (!header.tracks) {
    context.partial();
    context.report.warn('not-readable', 'The file’s list of tracks cannot be found, so some of them may not play.');
  }
  // Chromium reads the samples of a big-endian WAV the wrong way round.
  if (latin1(magic) === 'RIFX') throw new Error('The browser misreads a big-endian WAV.');
  // Chromium takes a recording with no length for live. Firefox guesses one, and then seeks to the wrong frame.
  const statesNoLength = playback.duration === Infinity || header.isStreamed;
  if (statesNoLength && header.hasKnownSize && (video ?? audio)) context.partial();
  return offerFrom(header, playback, owner);
}

/** For a file that was plainly whole, and whose tracks are now asked for. */
export async function offerTracks(
  playback: Video,
  held: Blob | undefined,
  owner: VideoPlayback,
): Promise<Choices | undefined> {
  const header = await readHeader(playback, held);
  return header && offerFrom(header, playback, owner);
}

async function offerFrom(container: Container, playback: Video, owner: VideoPlayback): Promise<Choices | undefined> {
  const sounds = soundsIn(container);
  const { heard } = heardAmong(sounds, playback);
  await offerText(owner, container, 0);
  return audioChoicesOf(playback.context, sounds, heard ? sounds.indexOf(heard) : 0);
}

const soundsIn = ({ tracks = [] }: Container): Track[] => tracks.filter(({ kind }) => kind === 'audio');

/** A browser plays the first track that it can, whichever the file calls its default. */
function heardAmong(sounds: readonly Track[], { element: picture }: Video): { heard?: Track; isSure: boolean } {
  const possible = sounds.filter(({ isEnabled, codec }) => isEnabled && !refusesSound(picture, codec));
  const known = possible.find(({ codec }) => isKnownSound(codec));
  return { heard: known ?? possible[0], isSure: known === possible[0] };
}

function checkChoice(playback: Video, sounds: readonly Track[], wanted: Track): void {
  const { heard, isSure } = heardAmong(sounds, playback);
  if (heard && heard !== wanted) {
    const [label, instead] = [wanted, heard].map((track) => labelsOf(sounds, 'Audio')[sounds.indexOf(track)]);
    const message = `The audio track "${label}" needs another backend, such as ffmpeg. "${instead}" plays in its place.`;
    playback.context.partial('missing-audio', message);
  } else if (!isSure) {
    playback.context.partial();
  }
}

function headerOf(playback: Video, held?: Blob): Promise<Header | undefined> {
  const header = headers.get(playback) ?? readHeader(playback, held);
  headers.set(playback, header);
  return header;
}

async function readHeader({ context }: Video, held?: Blob): Promise<Header | undefined> {
  const bytes = openBytes(context.source, held, context.signal);
  try {
    const magic = await bytes.readAt(0, 4);
    return { ...(await readContainer(bytes)), magic, hasKnownSize: bytes.size < Infinity };
  } catch {
    return undefined;
  } finally {
    bytes.rest?.();
  }
}
