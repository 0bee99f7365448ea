import type { RecorderLabels } from './recorder-labels.js';

/** Every text of the kit, in one language. */
export type Translation = Required<RecorderLabels>;
