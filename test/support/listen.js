const PROCESSOR = `registerProcessor('tap', class extends AudioWorkletProcessor {
  process([[channel]]) { this.port.postMessage(channel ?? new Float32Array(128)); return true; }
})`;

/** Runs `act`, and gives the samples that reached the speakers meanwhile, from the first sound to the last. */
export async function listenTo(act) {
  const { connect } = AudioNode.prototype;
  const { resume } = AudioContext.prototype;
  const heard = [];
  const taps = [];
  AudioNode.prototype.connect = function (target) {
    if (target instanceof AudioDestinationNode && this instanceof GainNode) taps.push(tap(this));
    return connect.call(this, target);
  };
  // The product waits for this, so the tap is in place before any sound.
  AudioContext.prototype.resume = function () {
    return Promise.all(taps).then(() => resume.call(this));
  };
  async function tap(node) {
    await node.context.audioWorklet.addModule(`data:text/javascript,${encodeURIComponent(PROCESSOR)}`);
    const listener = new AudioWorkletNode(node.context, 'tap');
    listener.port.onmessage = ({ data }) => heard.push(...data);
    connect.call(node, listener);
    connect.call(listener, node.context.destination);
  }
  try {
    await act(heard);
  } finally {
    AudioNode.prototype.connect = connect;
    AudioContext.prototype.resume = resume;
  }
  return Float32Array.from(heard.slice(heard.findIndex(Boolean), heard.findLastIndex(Boolean) + 1));
}

export const peakOf = (samples) => samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0);

/** Makes the microphone a steady tone. Gives the tracks that are handed out, and a way to undo this. */
export function toneAsMicrophone(hertz) {
  const context = new AudioContext();
  const oscillator = new OscillatorNode(context, { frequency: hertz });
  const tracks = [];
  oscillator.start();
  navigator.mediaDevices.getUserMedia = async () => {
    await context.resume();
    const { stream } = oscillator
      .connect(new GainNode(context, { gain: 0.5 }))
      .connect(context.createMediaStreamDestination());
    tracks.push(...stream.getTracks());
    return stream;
  };
  return { tracks, undo: () => (delete navigator.mediaDevices.getUserMedia, context.close()) };
}

/** The frequency of a tone, from the median of its periods, which a gap does not move. */
export function pitchOf(samples, sampleRate) {
  const rises = [];
  samples.forEach(
    (sample, at) => samples[at - 1] < 0 && sample >= 0 && rises.push(at - sample / (sample - samples[at - 1])),
  );
  const periods = rises
    .slice(1)
    .map((at, index) => at - rises[index])
    .sort((a, b) => a - b);
  return sampleRate / periods[periods.length >> 1];
}
