// The page's one `speechSynthesis`, which all players share.
import type { Clock } from '../../util/clock.js';
import { messageOf } from '../../util/errors.js';
import { lengthInLetters, splitText } from './text.js';

/** Chrome's network voices stop after about 15 s, and fire no `end`. 160 letters take about 11 s. */
const MAX_LETTERS = 160;
/** Safari drops an utterance that it does not allow, and fires nothing. */
const START_TIMEOUT_MS = 5000;
/** An empty voice list may just not have loaded yet, so try anyway, with a shorter timeout. */
const START_TIMEOUT_WITHOUT_VOICES_MS = 1000;
/** A voice takes about 70 ms per letter. An utterance with no `end` after this plus `GRACE_MS` is cancelled. */
const TIMEOUT_MS_PER_LETTER = 90;
/** Each `boundary` event leaves at least this long before the timeout, for slow voices. */
const GRACE_MS = 2000;

export interface Speech {
  readonly text: string;
  readonly lang: string;
  readonly rate: number;
  /** Read for each utterance, as the volume cannot change during one. */
  volume(): number;
}

/** A page-wide queue. `speechSynthesis.cancel()` drops everything queued, so it gets one utterance at a time. */
let lastTurn: Promise<unknown> = Promise.resolve();
/** Chrome fires no `end` at an utterance that has been garbage-collected. */
const underWay = new Set<SpeechSynthesisUtterance>();

export const hasVoices = (): boolean => !!globalThis.speechSynthesis?.getVoices().length;

/** Resolves with the reason for a failure, or undefined when the text has been spoken or `signal` aborts. */
export function speak(speech: Speech, clock: Clock, signal: AbortSignal): Promise<string | undefined> {
  const turn = lastTurn
    .then(async () => {
      for (const text of splitText(speech.text, MAX_LETTERS * Math.min(1, speech.rate))) {
        const failure = signal.aborted ? undefined : await utter({ ...speech, text }, clock, signal);
        if (failure) return failure;
      }
      return undefined;
    })
    .catch(messageOf);
  lastTurn = turn;
  return turn;
}

function utter({ text, lang, rate, volume }: Speech, clock: Clock, signal: AbortSignal): Promise<string | undefined> {
  return new Promise((resolve) => {
    const utterance = Object.assign(new SpeechSynthesisUtterance(text), { lang, rate, volume: volume() });
    const allowedMs = (lengthInLetters(text) * TIMEOUT_MS_PER_LETTER) / rate + GRACE_MS;
    let cancelTimer: (() => void) | undefined;
    let deadline = 0;
    let reached = -1;

    function end(failure?: string): boolean {
      cancelTimer?.();
      signal.removeEventListener('abort', abort);
      resolve(failure);
      return underWay.delete(utterance);
    }
    function cancel(failure?: string): void {
      if (end(failure)) speechSynthesis.cancel();
    }
    function abort(): void {
      cancel();
    }
    function giveUpAfter(ms: number, failure?: string): void {
      if (!underWay.has(utterance)) return;
      cancelTimer?.();
      deadline = clock.now() + ms;
      cancelTimer = clock.after(ms, () => cancel(failure));
    }

    utterance.onstart = (): void => giveUpAfter(allowedMs);
    utterance.onboundary = ({ charIndex }): void => {
      if (charIndex > reached) giveUpAfter(Math.max(deadline - clock.now(), GRACE_MS));
      reached = Math.max(reached, charIndex);
    };
    utterance.onend = (): unknown => end();
    // These two errors mean that the page has called `cancel()`, which is no failure.
    utterance.onerror = ({ error }): unknown =>
      end(error === 'canceled' || error === 'interrupted' ? undefined : error || 'synthesis-failed');
    underWay.add(utterance);
    signal.addEventListener('abort', abort);
    giveUpAfter(hasVoices() ? START_TIMEOUT_MS : START_TIMEOUT_WITHOUT_VOICES_MS, 'the voice did not start');
    try {
      speechSynthesis.speak(utterance);
    } catch (error) {
      end(messageOf(error));
    }
  });
}
