import type { Binding } from '../controls/binding.js';
import { Interactions, type HostTraits } from '../controls/interactions.js';
import { bringMediaKeys } from './media-keys.js';

export interface Traits extends HostTraits {
  readonly hasMediaKeys: boolean;
}

export function startInteractions(binding: Binding, traits: Traits): Interactions {
  if (traits.hasMediaKeys) bringMediaKeys(binding);
  return new Interactions(binding, traits);
}
