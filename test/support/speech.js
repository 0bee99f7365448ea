// A speech engine that the test steers. As in browsers, it has one queue, and `cancel()` empties it.
import { vtt } from './controls.js';

const fire = (utterance, type, facts) => utterance.dispatchEvent(Object.assign(new Event(type), facts));

export const speech = {
  /** Every utterance that it was given, and those that have not ended. */
  all: [],
  queue: [],
  voices: [],
  /** An error that each utterance ends in, or `silence` for no event at all. */
  fault: undefined,
  get texts() {
    return speech.all.map(({ text }) => text);
  },
  finish: () => fire(speech.queue.shift(), 'end'),
  sayWord: (charIndex) => fire(speech.queue[0], 'boundary', { charIndex }),
};

const engine = {
  getVoices: () => speech.voices,
  speak(utterance) {
    speech.all.push(utterance);
    if (speech.fault === 'silence') return;
    if (speech.fault) return queueMicrotask(() => fire(utterance, 'error', { error: speech.fault }));
    speech.queue.push(utterance);
    queueMicrotask(() => fire(utterance, 'start'));
  },
  cancel() {
    for (const utterance of speech.queue.splice(0)) fire(utterance, 'error', { error: 'interrupted' });
  },
};

export function useSpeech() {
  const real = Object.getOwnPropertyDescriptor(window, 'speechSynthesis');
  beforeEach(() => {
    Object.assign(speech, { all: [], queue: [], voices: [{ lang: 'en-US' }], fault: undefined });
    Object.defineProperty(window, 'speechSynthesis', { value: engine, configurable: true });
  });
  after(() => Object.defineProperty(window, 'speechSynthesis', real));
}

export const descriptionsIn = (language, cue, more = '') =>
  `<track kind="descriptions" srclang="${language}" ${more} src="${vtt(cue)}">`;

export const liveRegionOf = (element) => element.shadowRoot.querySelector('[aria-live]');
