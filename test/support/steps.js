import { frameOnScreen } from './harness.js';

// Each clip has 120 frames or more, and the first shows this number.
export const CLIPS = {
  'steps-29.97-b-frames.mp4': 0,
  'steps-23.976.webm': 0,
  'steps-variable.mp4': 0,
  'steps-variable.webm': 0,
  'steps-edit-list.mp4': 10,
  'steps-cut-in-frame.mp4': 10,
  'steps-late-picture.mp4': 0,
  'steps-fragmented.mp4': 0,
  'steps-open-gop.mp4': 0,
  'steps-b-frames.mkv': 0,
  'steps-variable.gif': 0,
};

export async function walk(element, steps) {
  const shown = [];
  for (const frames of steps) shown.push((await element.step(frames)) && frameOnScreen(element));
  return shown;
}

export const count = (length, valueAt) => Array.from({ length }, (_, index) => valueAt(index));
