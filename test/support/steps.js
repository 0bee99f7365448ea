import { frameOnScreen } from './harness.js';

export async function walk(element, steps) {
  const shown = [];
  for (const frames of steps) shown.push((await element.step(frames)) && frameOnScreen(element));
  return shown;
}

export const count = (length, valueAt) => Array.from({ length }, (_, index) => valueAt(index));
