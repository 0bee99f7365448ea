import type { Backend, BackendContext, Playback } from './backend.js';
import { Playhead, type PlayheadListener } from './playhead.js';
import type { Source } from '../io/source.js';

/** A source that a backend has opened. */
export interface Opened {
  readonly source: Source;
  readonly playback: Playback;
  readonly playhead: Playhead;
}

/** An opened source that has reached its start position. */
export interface Media extends Opened {
  readonly turn: Turn;
  readonly file: BackendContext['file'];
  readonly isCutShort?: boolean;
  /** Aborts when this backend's attempt ends. `end()` aborts it without ending the load. */
  readonly signal: AbortSignal;
  end(): void;
}

/** One backend paired with the source that it is to try. */
export interface Turn {
  readonly backend: Backend;
  readonly source: Source;
  /** No backend plays all tracks, so this one may play only some. */
  readonly isLastResort?: boolean;
}

/** The start position in seconds, or undefined for no seek. Asked again after each seek, as it may change. */
export type Position = (opened: Opened) => number | undefined | Promise<number | undefined>;

export interface Terms extends Omit<BackendContext, 'report' | 'source'> {
  readonly listener: PlayheadListener;
  readonly position: Position;
  /** Whether to use what the backend has opened. */
  accept(playback: Playback): Promise<boolean>;
}

/** Opens the source and seeks to the position. Rejects on failure; resolves undefined if `accept` refuses. */
export async function attempt(
  turn: Turn,
  { listener, position, accept, ...context }: Terms,
): Promise<Media | undefined> {
  const { backend, source } = turn;
  const controller = new AbortController();
  const { signal } = controller;
  const end = (): void => controller.abort();
  context.signal.addEventListener('abort', end, { signal });
  signal.addEventListener('abort', () => context.elements.clearStage());

  // Until the media is handed over, a failure that the backend reports ends only this attempt.
  let isHandedOver = false;
  let failAttempt: (error: unknown) => void;
  const failure = new Promise<never>((_, reject) => {
    failAttempt = reject;
  });
  const failed = (error: unknown): void => (isHandedOver ? listener.failed(error) : failAttempt(error));
  // Ignore play and pause until then too: the player toggles the `<video>` itself to unlock autoplay.
  const toggled = (playing: boolean): void => void (isHandedOver && listener.toggled(playing));
  const report = silentAfter(signal, { ...listener, failed, toggled });

  const open = async (): Promise<Media | undefined> => {
    await context.elements.whenFree();
    signal.throwIfAborted();
    const playback = await backend.open({ ...context, source, signal, report });
    if (!(await accept(playback))) return void end();
    const playhead = new Playhead(playback, signal, report);
    let reached = playback.isUnderWay ? undefined : 0;
    while (!signal.aborted) {
      const wanted = await position({ source, playback, playhead });
      if (wanted === undefined || wanted === reached) break;
      reached = wanted;
      await playback.seek(playhead.clamp(wanted), signal);
    }
    const { file } = context;
    const { probed } = file;
    const isCutShort = playback.isCutShort ?? (probed?.status === 'known' && probed.info.isCutShort);
    return { turn, source, file, playback, playhead, isCutShort, signal, end };
  };

  try {
    const media = await Promise.race([failure, open()]);
    isHandedOver = true;
    return media;
  } catch (thrown) {
    end();
    throw thrown;
  }
}

/** A copy of the listener that drops every report once `signal` has aborted. */
function silentAfter(signal: AbortSignal, listener: PlayheadListener): PlayheadListener {
  const guarded = Object.entries(listener).map(([name, report]: [string, (...facts: unknown[]) => void]) => [
    name,
    (...facts: unknown[]): void => {
      if (!signal.aborted) report(...facts);
    },
  ]);
  // These two return values, so they are not guarded.
  const { aimStep, backPressure } = listener;
  return { ...(Object.fromEntries(guarded) as PlayheadListener), aimStep, backPressure };
}
