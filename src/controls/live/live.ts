import type { TemplateResult } from 'lit';
import type { Binding } from '../binding.js';
import { isLive } from '../controllable.js';
import { Lazy } from '../lazy.js';

/** Gives the template of the live button. Its code loads with the first live stream. */
export function liveButton(binding: Binding): (slot?: string) => TemplateResult | undefined {
  const button = new Lazy(binding, async () => new (await import('./live-button.js')).LiveButton(binding));
  return (slot) => (isLive(binding.media) ? button.want()?.render(slot) : undefined);
}
