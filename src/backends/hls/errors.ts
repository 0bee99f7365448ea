import { ErrorDetails, ErrorTypes, Events, type ErrorData, type default as Hls } from 'hls.js';
import { MediaCtrlError } from '../../player/errors.js';
import type { AdaptivePlayback } from '../../playback/adaptive/adaptive-playback.js';
import { unfetchedError } from '../../playback/bytes/network-errors.js';

const LACKING_CODEC = [
  ErrorDetails.MANIFEST_INCOMPATIBLE_CODECS_ERROR,
  ErrorDetails.BUFFER_INCOMPATIBLE_CODECS_ERROR,
  ErrorDetails.BUFFER_ADD_CODEC_ERROR,
];
const BROKEN = [
  ErrorDetails.MANIFEST_PARSING_ERROR,
  ErrorDetails.LEVEL_PARSING_ERROR,
  ErrorDetails.LEVEL_EMPTY_ERROR,
  ErrorDetails.FRAG_PARSING_ERROR,
  ErrorDetails.ASSET_LIST_PARSING_ERROR,
];

/** Rejects when the engine gives up. From its first media error after opening, it is made to recover. */
export function watchForFailure(hls: Hls, playback: AdaptivePlayback): Promise<never> {
  let hasRecovered = false;
  return new Promise((_, reject) => {
    hls.on(Events.ERROR, (_, data) => {
      if (!data.fatal) return;
      const mayRecover = data.type === ErrorTypes.MEDIA_ERROR && !hasRecovered && !playback.quiet;
      if (!mayRecover) return reject(explain(data));
      hasRecovered = true;
      recover(hls, playback);
    });
  });
}

function recover(hls: Hls, playback: AdaptivePlayback): void {
  const { paused } = playback.picture;
  // This resets the element, which then is paused without a word.
  hls.recoverMediaError();
  if (!paused) playback.play()?.catch(playback.context.report.failed);
}

function explain({ type, details, response, frag, error: cause }: ErrorData): MediaCtrlError {
  const what = frag ? `The segment ${new URL(frag.url).pathname.split('/').pop()}` : 'The HLS playlist';
  if (LACKING_CODEC.includes(details)) {
    const message = 'This HLS stream is in codecs that the browser lacks.';
    return new MediaCtrlError('decode', message, { cause, finding: 'missing-codec' });
  }
  if (BROKEN.includes(details)) return new MediaCtrlError('decode', `${what} is broken: ${cause.message}.`, { cause });
  // The code is 0 where no answer came.
  if (type === ErrorTypes.NETWORK_ERROR) return unfetchedError(what, response?.code || undefined, cause);
  return new MediaCtrlError('decode', `The HLS stream could not be played: ${cause.message}.`, { cause });
}
