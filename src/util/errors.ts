export type MediaCtrlErrorKind = 'network' | 'unsupported' | 'decode' | 'unknown-backend' | 'limit';

/**
 * What a backend found out about media that it has read. The first two are preferred when a failed load is explained.
 * A live stream that is `off-air` has been given up for good, and one with a `new-timeline` has to be opened again.
 * A backend that knows an `other-way` gets another turn. Media that is `too-large`, or that has `crashed` its decoder, is
 * not played in part either. After a `final` error, no other backend need try.
 */
export type Finding =
  'cut-short' | 'missing-codec' | 'off-air' | 'new-timeline' | 'other-way' | 'too-large' | 'crashed' | 'final';

/** One backend that was tried, and why it failed. */
export interface Attempt {
  readonly backend: string;
  readonly error: MediaCtrlError;
}

interface ErrorFacts {
  cause?: unknown;
  attempts?: readonly Attempt[];
  status?: number;
  /** @internal */
  finding?: Finding;
}

/** The codes of `MediaError`. */
const CODES: Record<MediaCtrlErrorKind, number> = {
  network: 2,
  decode: 3,
  unsupported: 4,
  'unknown-backend': 4,
  limit: 4,
};

/** Why a load or playback failed. The message is for people: code decides on the fields. */
export class MediaCtrlError extends Error {
  override readonly name = 'MediaCtrlError';
  readonly kind: MediaCtrlErrorKind;
  /** The matching `MediaError` code: 2 for `network`, 3 for `decode`, otherwise 4. */
  readonly code: number;
  readonly attempts: readonly Attempt[];
  /** The HTTP status, where a server refused a request. */
  readonly status?: number;
  /** @internal */
  readonly finding?: Finding;

  constructor(kind: MediaCtrlErrorKind, message: string, facts?: ErrorFacts) {
    super(message, facts);
    this.kind = kind;
    this.code = CODES[kind] ?? CODES.unsupported;
    this.attempts = facts?.attempts ?? [];
    this.status = facts?.status;
    this.finding = facts?.finding;
  }
}

/** Whether an HTTP status is that for a missing or an expired token. */
export const isRefusal = (status?: number): boolean => status === 401 || status === 403;

export function protectedFileError(): MediaCtrlError {
  const message = 'The file is protected (DRM). Only a DASH or HLS stream can be given a licence.';
  return new MediaCtrlError('unsupported', message, { finding: 'final' });
}

/** A failed `import()` has no type of its own. These are the words of Chromium and Firefox, Safari, and webpack. */
const FAILED_IMPORT_PHRASES = ['dynamically imported module', 'Importing a module script', 'Loading chunk'];

/** Goes by name, not by class: lazy chunks and other copies of the kit bring their own `MediaCtrlError`. */
export function isMediaCtrlError(thrown: unknown): thrown is MediaCtrlError {
  return (thrown as Error | null | undefined)?.name === 'MediaCtrlError';
}

/** The message of whatever was thrown. */
export function messageOf(thrown: unknown): string {
  return String((thrown as Error | null | undefined)?.message ?? thrown);
}

export function toMediaCtrlError(thrown: unknown, attempts?: readonly Attempt[]): MediaCtrlError {
  if (isMediaCtrlError(thrown)) {
    const { kind, message, cause, status, finding } = thrown;
    return new MediaCtrlError(kind, message, { cause, attempts, status, finding });
  }
  const message = messageOf(thrown);
  const isFailedImport = FAILED_IMPORT_PHRASES.some((phrase) => message.includes(phrase));
  return new MediaCtrlError(isFailedImport ? 'network' : 'unsupported', message, { cause: thrown, attempts });
}
