import { mayStarve, yieldWhile } from '../../io/playback-first.js';
import type { Media } from '../../player/attempt.js';
import type { PeaksOptions } from '../../player/backend.js';
import type { Player } from '../../player/player.js';
import { anySignal } from '../../util/abort.js';
import { messageOf } from '../../util/errors.js';
import { savesData } from '../../util/save-data.js';
import type { Window } from '../../waveform/messages.js';
import { fetchPeaks, resample, type StoredPeaks } from '../../waveform/peaks-file.js';
import type { Host } from './host.js';

const MOST_PEAKS = 65_536;
const LARGEST_REMOTE_MIB = 64;

const stored = new WeakMap<object, { readonly url: string; readonly peaks: StoredPeaks }>();

/** `instanceof` fails for a signal from another window. */
const isSignal = (value: unknown): boolean => Object.prototype.toString.call(value) === '[object AbortSignal]';

export async function getPeaks(host: Host, player: Player, given?: PeaksOptions | null): Promise<Float32Array | null> {
  const options = given ?? {};
  const { load } = player;
  await load?.outcome;
  const { media } = player;
  if (!load || !media || load !== player.load) return null;
  const { start = 0, end = media.playback.duration * 1000, count = 1000 } = options;
  if (!(start >= 0 && end > start && end < Infinity && Number.isInteger(count) && count > 0 && count <= MOST_PEAKS))
    return null;
  if (!isSignal(options.signal ?? load.signal)) return null;
  const window = { start: start / 1000, end: end / 1000, count };
  const signal = anySignal([load.signal, options.signal ?? load.signal]);
  try {
    signal.throwIfAborted();
    const url = host.waveform;
    if (typeof url !== 'string') return (await fromMedia(host, player, media, window, { ...options, signal })) ?? null;
    const peaks = stored.get(load)?.url === url ? stored.get(load)!.peaks : await fetchPeaks(url, host._access, signal);
    stored.set(load, { url, peaks });
    return resample(peaks, window);
  } catch (error) {
    if (!signal.aborted) player.warn('not-readable', `There are no peaks. ${messageOf(error)}`);
    return null;
  }
}

async function fromMedia(
  host: Host,
  player: Player,
  { file, source, playback, turn }: Media,
  window: Window,
  { signal, onProgress }: PeaksOptions & { signal: AbortSignal },
): Promise<Float32Array | undefined> {
  const isFile = playback.setVolume && isFinite(playback.duration) && !['hls', 'dash'].includes(turn.backend.name);
  if (!isFile || (!source.blob && savesData())) return undefined;
  const [{ computePeaks }, result, resource] = await Promise.all([
    import('../../waveform/compute-peaks.js'),
    file.probe(),
    file.resource(),
  ]);
  if (result.status !== 'known') throw result.error;
  if (!resource.blob && (resource.size ?? Infinity) > LARGEST_REMOTE_MIB * 2 ** 20) {
    resource.rest();
    throw new Error(
      `A remote file is read for them only up to ${LARGEST_REMOTE_MIB} MiB. Give waveform the URL of a file of peaks.`,
    );
  }
  const mustWait = (): boolean => !resource.isHeld && (player.isBusy || mayStarve(host));
  // Pause the resource only if the browser fetches the media itself: other backends' reads must continue.
  const toRest = turn.backend.demuxer === 'browser' ? resource : undefined;
  const whenFree = (): Promise<void> => yieldWhile(mustWait, toRest, signal);
  const audioChoice = playback.choices?.audio?.selected;
  return computePeaks({ resource, info: result.info, audioChoice, signal }, window, { onProgress, whenFree });
}
