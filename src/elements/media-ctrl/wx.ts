// How wx's arguments and results map to the element's.
import { parseControlTokens } from '../../controls/control-tokens.js';
import type { SeekMode } from '../../controls/controllable.js';
import type { SourceInput } from '../../io/source.js';
import {
  MC_NO_AUTORESIZE,
  MEDIACTRLPLAYERCONTROLS_DEFAULT,
  MEDIACTRLPLAYERCONTROLS_NONE,
  MEDIACTRLPLAYERCONTROLS_STEP,
  MEDIACTRLPLAYERCONTROLS_VOLUME,
} from '../../player/constants.js';
import type { MediaAttributes } from './attributes.js';
import type { Size } from './size.js';

export interface CreateOptions {
  parent?: ParentNode;
  id?: string | number;
  src?: SourceInput;
  /** As in wx, -1 for a side means the media's own size. */
  size?: Partial<Size>;
  /** Takes `MC_NO_AUTORESIZE`. */
  style?: number;
  backend?: string;
  name?: string;
}

/** wx's value for "any" id and for a default width or height. */
const WX_DEFAULT = -1;

/** The token of the `controls` attribute for each of wx's flags. */
const CONTROL_TOKENS: Partial<Record<number, string>> = {
  [MEDIACTRLPLAYERCONTROLS_NONE]: 'none',
  [MEDIACTRLPLAYERCONTROLS_STEP]: 'step',
  [MEDIACTRLPLAYERCONTROLS_VOLUME]: 'volume',
  [MEDIACTRLPLAYERCONTROLS_DEFAULT]: '',
};

export const toMilliseconds = (seconds?: number): number => (seconds === undefined ? -1 : Math.round(seconds * 1000));

export function applyCreateOptions(
  host: MediaAttributes,
  { parent, id, size, style = 0, backend, name }: CreateOptions,
): void {
  for (const [attribute, value] of Object.entries({ id, name, backend, width: size?.width, height: size?.height })) {
    if ((value ?? WX_DEFAULT) !== WX_DEFAULT) host.setAttribute(attribute, `${value}`);
  }
  if (style & MC_NO_AUTORESIZE) host.noAutoresize = true;
  parent?.append(host);
}

export function showControlGroups(host: MediaAttributes, flags: number): boolean {
  const groups = CONTROL_TOKENS[flags];
  if (groups === undefined) return false;
  const { overlay } = parseControlTokens(host.getAttribute('controls'));
  if (overlay) host.controls = `${groups} overlay`.trim();
  else host.controls = flags === MEDIACTRLPLAYERCONTROLS_NONE ? false : groups;
  return true;
}

/** In ms. `NaN` if `where` is not a number. */
export function seekTargetOf(media: { tell(): number; length(): number }, where: number, mode: SeekMode): number {
  if (typeof where !== 'number') return NaN;
  return { start: where, current: media.tell() + where, end: media.length() - where }[mode];
}
