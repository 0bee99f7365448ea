export { SoundAiff, SoundAu, SoundWave } from './containers/file-streams.js';
export type { SoundContainer } from './containers/index.js';
export { SoundDevice, type SoundDeviceOptions } from './device/sound-device.js';
export {
  SOUND_INVDEV,
  SOUND_INVFRMT,
  SOUND_INVSTRM,
  SOUND_IOERR,
  SOUND_MEMERR,
  SOUND_NOCODEC,
  SOUND_NOERR,
  SOUND_NOEXACT,
  SOUND_NOTSTARTED,
  SoundError,
  type SoundErrorCode,
} from './errors.js';
export { SOUND_INFINITE_TIME, SoundFileStream } from './file-stream.js';
export { SoundFormat, type SoundCodec, type SoundFormatInit } from './format.js';
export type { SoundSource } from './io/byte-source.js';
export { SoundMemorySink, type SeekableFile, type SoundSink } from './io/sound-output.js';
export { SoundRouterStream } from './router-stream.js';
export {
  SOUND_DUPLEX,
  SOUND_INPUT,
  SOUND_OUTPUT,
  SoundStream,
  type SoundCallback,
  type SoundEvent,
  type SoundMode,
} from './stream.js';
export { decodeSound, encodeSound, type Sound } from './whole-file.js';
