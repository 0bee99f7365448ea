import { SoundInput } from '../../sound/io/sound-input.js';
import { describeMissing } from '../../playback/codec-names.js';
import type { FilePlayback } from './file-playback.js';
import { listTracks, type Tracks } from './list-tracks.js';

/** Browsers play half of a file without a word. This asks the file whether the half that is absent exists. */
export async function checkWhole(playback: FilePlayback): Promise<void> {
  const { context, picture: video } = playback;
  const input = new SoundInput(context.source.blob ?? context.source.fetch);
  let tracks: Tracks;
  let magic: string;
  try {
    tracks = await listTracks(input);
    magic = String.fromCharCode(...(await input.peek(4, 0)));
  } catch {
    // Another origin keeps its bytes to itself. What plays, plays as it would in a <video>.
    return;
  } finally {
    input.close();
  }

  // WebKitGTK calls a page of markup loaded.
  if (/^(\xef\xbb\xbf)?\s*</.test(magic) && !playback.width) throw new Error('The file is markup, not media.');
  if (tracks.video && !playback.width) context.partial('missing-video', describeMissing('video', tracks.video));
  // The count of decoded sound may lag behind the first frame, so a codec that the browser is known to have is let pass.
  const known = video.canPlayType(
    `audio/mp4;codecs=${/mp4a|AAC/.test(tracks.audio ?? '') ? 'mp4a.40.2' : /opus/i.test(tracks.audio ?? '') ? 'opus' : 'none'}`,
  );
  const mayLag = known && 'webkitAudioDecodedByteCount' in video;
  if (tracks.audio && !playback.hasSound && playback.width && !mayLag)
    context.partial('missing-audio', describeMissing('audio', tracks.audio));
  // Chromium reads the samples of a big-endian WAV the wrong way round, and takes a recording with no length for live.
  if (magic === 'RIFX') throw new Error('The browser misreads a big-endian WAV.');
  // Firefox guesses the length of one, but then shows the wrong frame after a seek.
  if ((playback.duration === Infinity || tracks.streamed) && input.size < Infinity && (tracks.video ?? tracks.audio))
    context.partial();
}
