import { until, videoOf } from './harness.js';
import { peakOf, pitchOf } from './listen.js';

/** Gives a function that waits until the player sounds a tone. */
export function listenForTones(element) {
  const context = new AudioContext();
  const analyser = new AnalyserNode(context, { fftSize: 4096 });
  context.createMediaElementSource(videoOf(element)).connect(analyser).connect(context.destination);
  contexts.push(context);
  const block = new Float32Array(4096);
  return (hertz) =>
    until(() => {
      analyser.getFloatTimeDomainData(block);
      return peakOf(block) > 0.02 && Math.abs(pitchOf(block, context.sampleRate) - hertz) < 30;
    });
}
const contexts = [];
afterEach(() => contexts.splice(0).forEach((context) => context.close()));
