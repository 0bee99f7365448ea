import type { BackendContext, Playback } from '../../player/backend.js';
import { findCodec } from '../../probe/codecs.js';
import { audioTracksOf, pickAudio } from '../../probe/plan.js';
import { thisBrowser } from '../../probe/this-browser.js';
import { loadDecoderFor } from './bundled-decoders.js';

/** Ignores a failure, which `open` meets again. */
export const preload = (): void => void Promise.allSettled([import('./remux.js')]);

/** Loads the code that this file needs in parallel. An MP3 does not need the demuxer, which is most of it. */
export async function open(context: BackendContext): Promise<Playback> {
  const { source, file, state } = context;
  if (source.type === 'audio/mpeg') return (await import('./mp3.js')).open(context);
  if (file.probed?.status === 'known') {
    const { info } = file.probed;
    const tracks = [
      info.tracks?.find(({ kind }) => kind === 'video'),
      pickAudio(audioTracksOf(info), state.choices.audio),
    ];
    for (const codec of tracks.map((track) => track && findCodec(track.codec))) {
      const isLacking = codec?.isBundled && !(codec.type && thisBrowser().canPlay(codec.type));
      if (isLacking) void Promise.allSettled([loadDecoderFor(codec.demuxed ?? null)]);
    }
  }
  return (await import('./remux.js')).open(context);
}
