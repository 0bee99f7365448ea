import { noticesAudioLate, playsAudio } from '../../video/quirks.js';

/** Codecs of audio: how the name of each begins in MP4, Matroska and Ogg, and how to ask the browser for it. */
const SOUND_CODECS = [
  { names: ['mp4a', 'A_AAC'], type: 'audio/mp4;codecs=mp4a.40.2', isCommon: true },
  { names: ['Opus', 'A_OPUS'], type: 'audio/mp4;codecs=opus', isCommon: true },
  { names: ['vorbis', 'A_VORBIS'], type: 'audio/webm;codecs=vorbis' },
  { names: ['.mp3', 'A_MPEG/L3'], type: 'audio/mpeg' },
  { names: ['fLaC', 'A_FLAC'], type: 'audio/flac' },
  { names: ['ac-3', 'A_AC3'], type: 'audio/mp4;codecs=ac-3' },
  { names: ['ec-3', 'A_EAC3'], type: 'audio/mp4;codecs=ec-3' },
  { names: ['alac', 'A_ALAC'], type: 'audio/mp4;codecs=alac' },
  { names: ['dts', 'A_DTS'], type: 'audio/mp4;codecs=dtsc' },
  { names: ['mlpa', 'A_TRUEHD'], type: 'audio/mp4;codecs=mlpa' },
];

const findCodec = (codec: string): (typeof SOUND_CODECS)[number] | undefined =>
  SOUND_CODECS.find(({ names }) => names.some((name) => codec.startsWith(name)));

/** Of a codec that is not listed, it cannot be told whether the browser plays it or passes it over. */
export const isKnownSound = (codec: string): boolean => !!findCodec(codec);

export function refusesSound(video: HTMLVideoElement, codec: string): boolean {
  const known = findCodec(codec);
  return !!known && !video.canPlayType(known.type);
}

export function lacksSound(video: HTMLVideoElement, codec: string): boolean {
  const isHeard = playsAudio(video);
  if (isHeard) return false;
  // That a browser cannot tell is no evidence of silence. Only its refusal of the codec is.
  if (isHeard === undefined) return refusesSound(video, codec);
  const known = findCodec(codec);
  // Where the audio may only be late, a codec that the browser is known to have is let pass.
  const mayBeLate = noticesAudioLate(video) && known?.isCommon && video.canPlayType(known.type);
  return !mayBeLate;
}
