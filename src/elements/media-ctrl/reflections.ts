import type { ReactiveElement } from 'lit';
import { parseControlTokens, toControlsAttribute } from '../../controls/control-tokens.js';

interface Converter {
  read(attribute: string | null): unknown;
  /** `null` removes the attribute, and `undefined` leaves it as it is. */
  write(value: unknown): string | null | undefined;
}

/** A property whose value lives in an attribute. */
interface Reflection {
  readonly property: string;
  readonly attribute: string;
  readonly converter: Converter;
}

/** A number that is not negative, as HTML writes sizes. */
const AMOUNT = /^\s*\d*\.?\d+(px|%)?\s*$/;

const SIGNED_AMOUNT = /^\s*[-+]?\d*\.?\d+\s*$/;

/** Frameworks unset a binding with any of these. */
export const isUnset = (value: unknown): boolean => value === null || value === undefined || value === false;

/** A template may bind a number as text. */
export const toNumber = (value: number | string): number => parseFloat(String(value));

function text(unset: string | null): Converter {
  return {
    read: (attribute) => attribute ?? unset,
    write: (value) => (isUnset(value) ? null : String(value)),
  };
}

export const flag: Converter = {
  read: (attribute) => attribute !== null,
  write: (value) => (value || value === '' ? '' : null),
};

function amount(unset: number | null, syntax = AMOUNT): Converter {
  return {
    read: (attribute) => (attribute !== null && syntax.test(attribute) ? parseFloat(attribute) : unset),
    write(value): string | null | undefined {
      if (isUnset(value) || value === '') return null;
      return syntax.test(String(value)) ? String(value) : undefined;
    },
  };
}

/** Undefined for an invalid `locked-from`. */
export function readLock(attribute: string | null): number | 'played' | null | undefined {
  if (!attribute) return null;
  if (attribute.trim().toLowerCase() === 'played') return 'played';
  return AMOUNT.test(attribute) ? parseFloat(attribute) : undefined;
}

/** An invalid value locks all of the media, so that a mistake never unlocks it. */
const lock: Converter = {
  read: (attribute) => (readLock(attribute) === undefined ? 0 : readLock(attribute)),
  write: (value) => (value && typeof value === 'string' ? value : amount(null).write(value)),
};

const controls: Converter = {
  read(attribute): boolean | string {
    const { step, volume } = parseControlTokens(attribute);
    if (!step && !volume) return false;
    return attribute || true;
  },
  write: toControlsAttribute,
};

const flagOrText: Converter = {
  read: (attribute) => attribute !== null && (attribute || true),
  write: toControlsAttribute,
};

function reflect(property: string, converter: Converter, attribute = property.toLowerCase()): Reflection {
  return { property, attribute, converter };
}

const REFLECTIONS: readonly Reflection[] = [
  reflect('src', text('')),
  reflect('type', text('')),
  reflect('backend', text('')),
  reflect('proxy', text('')),
  reflect('poster', text('')),
  reflect('thumbnails', text('')),
  reflect('preload', text('metadata')),
  reflect('crossOrigin', text(null)),
  reflect('autoplay', flag),
  reflect('loop', flag),
  reflect('playsInline', flag),
  reflect('descriptions', flag),
  reflect('controls', controls),
  reflect('remember', flagOrText),
  reflect('width', amount(0)),
  reflect('height', amount(0)),
  reflect('startPosition', amount(0), 'start-position'),
  reflect('stopPosition', amount(null), 'stop-position'),
  reflect('lockedFrom', lock, 'locked-from'),
  reflect('resume', flagOrText),
  reflect('startTimecode', text(''), 'start-timecode'),
  reflect('captionDelay', amount(0, SIGNED_AMOUNT), 'caption-delay'),
  reflect('keys', text('')),
  reflect('rates', text('')),
  reflect('skip', text('')),
  reflect('waveform', flagOrText),
  reflect('mediaGroup', text('')),
  reflect('streamType', text(''), 'stream-type'),
  reflect('livePatience', amount(5 * 60_000), 'live-patience'),
];

export function writeAttribute(element: Element, name: string, value: ReturnType<Converter['write']>): void {
  if (value === null) element.removeAttribute(name);
  else if (value !== undefined) element.setAttribute(name, value);
}

export const OBSERVED_ATTRIBUTES = [
  ...REFLECTIONS.map(({ attribute }) => attribute),
  'muted',
  'no-autoresize',
  'mc_no_autoresize',
];

/** Lit's own reflection would write the attribute only at the next update. */
export function defineReflections(prototype: Element): void {
  for (const { property, attribute, converter } of REFLECTIONS) {
    Object.defineProperty(prototype, property, {
      configurable: true,
      get(this: Element) {
        return converter.read(this.getAttribute(attribute));
      },
      set(this: Element, value: unknown) {
        writeAttribute(this, attribute, converter.write(value));
      },
    });
  }
}

/** Requests an update with the attribute's property in Lit's changed properties. Returns the property's name. */
export function requestUpdateFor(element: ReactiveElement, name: string, old: string | null): string | undefined {
  const reflection = REFLECTIONS.find(({ attribute }) => attribute === name);
  if (reflection) element.requestUpdate(reflection.property, reflection.converter.read(old));
  element.requestUpdate();
  return reflection?.property;
}

/** A property that was set before the element was defined hides the accessor of the same name. */
export function adoptEarlyProperties(element: Element): void {
  for (const [name, value] of Object.entries(element)) {
    if (!(name in Object.getPrototypeOf(element))) continue;
    Reflect.deleteProperty(element, name);
    Reflect.set(element, name, value);
  }
}
