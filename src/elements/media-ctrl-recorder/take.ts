import { FILE_STREAMS } from '../../sound/containers/file-streams.js';
import { assertContainer, type SoundContainer } from '../../sound/containers/index.js';
import { SoundDevice } from '../../sound/device/sound-device.js';
import { toSoundError } from '../../sound/errors.js';
import type { SoundFileStream } from '../../sound/file-stream.js';
import type { SoundFormat } from '../../sound/format.js';
import { SoundMemorySink } from '../../sound/io/sound-output.js';

const TYPES = { wav: 'audio/wav', aiff: 'audio/aiff', au: 'audio/basic' };
/** A take is held in memory, and stops at this size. */
const SIZE_LIMIT = 2 ** 30;

/** One recording from the microphone into memory. The constructor throws a `SoundError` for an invalid format. */
export class Take {
  readonly device = new SoundDevice();
  readonly stream: SoundFileStream;
  readonly #sink = new SoundMemorySink();
  readonly #container: SoundContainer;

  constructor(container: SoundContainer, format: SoundFormat) {
    assertContainer(container);
    this.#container = container;
    this.stream = new FILE_STREAMS[container](this.#sink, this.device);
    if (!this.stream.setSoundFormat(format)) throw toSoundError(this.stream.error);
  }

  get milliseconds(): number {
    return Math.round(this.stream.getSoundFormat().getTimeFromBytes(this.stream.getLength()) * 1000);
  }

  record(seconds: number): Promise<boolean> {
    return this.stream.record(Math.min(seconds, this.stream.getSoundFormat().getTimeFromBytes(SIZE_LIMIT)));
  }

  /** Undefined if nothing was recorded. */
  toFile(name: string): File | undefined {
    if (!this.stream.getLength()) return;
    return new File([this.#sink.toBlob()], `${name}.${this.#container}`, { type: TYPES[this.#container] });
  }
}
