// Builds the plan's input for a load, and applies the plan to a file that the browser has already opened.
import type { Source } from '../io/source.js';
import type { MediaFile } from '../probe/media-file.js';
import type { MediaInfo } from '../probe/media-info.js';
import { judge, plan, type Observation, type Situation, type Verdict } from '../probe/plan.js';
import { thisBrowser } from '../probe/this-browser.js';
import type { Turn } from './attempt.js';
import type { Selection } from './selection.js';

/** What the `<video>` found in each file that it has opened. */
const observations = new WeakMap<MediaFile, Observation>();

export function situationOf({ request }: Selection, file: MediaFile, info: MediaInfo): Situation {
  const audioChoice = request.setting.state.choices.audio;
  const browser = thisBrowser(observations.get(file));
  return { info, browser, audioChoice, hasHeaders: file.source.hasHeaders() };
}

/** The source, with the type detected from its bytes overriding its MIME type and extension. */
export function sourceOf({ source, probed }: MediaFile): Source {
  if (probed?.status !== 'known') return source;
  const { head, type } = probed.info;
  return type ? { ...source, head, type: type.type, extension: '' } : { ...source, head };
}

/** Undefined if another backend or input should be tried instead. */
export function judgeOpened(
  selection: Selection,
  { backend, isLastResort }: Turn,
  observed: Observation,
  info: MediaInfo,
): Verdict | undefined {
  const { file, request } = selection;
  observations.set(file, observed);
  const situation = situationOf(selection, file, info);
  const [best] = plan([backend, ...selection.candidates(sourceOf(file))], situation);
  const verdict = judge(backend, situation);
  const mayFindBetter = best?.backend !== backend || (verdict.fit === 'partial' && request.inputs.length > 1);
  return verdict.fit === 'none' || (mayFindBetter && !isLastResort) ? undefined : verdict;
}
