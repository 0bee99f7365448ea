import type { BitmapFormat, TextFormat, TextSample } from '../../probe/media-info.js';
import { contentsOf } from '../../probe/mp4/boxes.js';
import { splitTimedText } from '../../probe/mp4/timed-text.js';
import { utf8 } from '../../util/bytes.js';
import { applySettings } from './cue-settings.js';
import { markUp } from './markup.js';
import { srtCue } from './parse-cues.js';
import { attachStyles } from './cue-styles.js';

const textOf = (bytes?: Uint8Array): string => utf8(bytes).replace(/\r\n?/g, '\n');

function vttCue({ start, end }: TextSample, text: string, settings = ''): VTTCue {
  const cue = new VTTCue(start, end, text.trim());
  applySettings(cue, settings);
  return cue;
}

function timedTextMarkup(bytes: Uint8Array): string {
  const { text, runs } = splitTimedText(bytes);
  const characters = [...text];
  let markup = '';
  let done = 0;
  for (const { start, end, tags } of runs) {
    if (start < done || end < start) continue;
    markup += markUp(characters.slice(done, start).join(''), []) + markUp(characters.slice(start, end).join(''), tags);
    done = end;
  }
  return markup + markUp(characters.slice(done).join(''), []);
}

type CueFormat = Exclude<TextFormat, 'ass' | BitmapFormat>;

const CUES_OF: Record<CueFormat, (sample: TextSample) => VTTCue | VTTCue[]> = {
  srt: ({ start, end, bytes }) => srtCue(start, end, textOf(bytes).trim()),
  'matroska-vtt': (sample) => vttCue(sample, textOf(sample.bytes), textOf(sample.addition).split('\n')[0]),
  'webm-vtt'(sample) {
    const [, settings, ...lines] = textOf(sample.bytes).split('\n');
    return vttCue(sample, lines.join('\n'), settings);
  },
  'mp4-vtt': (sample) =>
    contentsOf(sample.bytes, 'vttc').map((cue) =>
      vttCue(sample, textOf(contentsOf(cue, 'payl')[0]), textOf(contentsOf(cue, 'sttg')[0])),
    ),
  'timed-text': (sample) => vttCue(sample, timedTextMarkup(sample.bytes)),
};

export function cuesOf(format: CueFormat, header: Uint8Array | undefined, samples: readonly TextSample[]): VTTCue[] {
  const cues = samples.flatMap(CUES_OF[format]).filter(({ text }) => text);
  attachStyles(cues, textOf(header));
  return cues;
}
