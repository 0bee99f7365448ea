export type MediaCtrlErrorKind = 'network' | 'unsupported' | 'decode' | 'unknown-backend' | 'limit';

/** The detail of a failure beyond its kind. The load uses it to choose between retry, fallback and giving up. */
export type Finding =
  /** A request for the media has failed. That is no reason to change the backend. */
  | 'request'
  /** CORS keeps scripts from reading the file, although a `<video>` or an `<img>` may load it. */
  | 'unreadable'
  /** A `<video>` failed without saying whether the file or the network is at fault. */
  | 'unexplained'
  /** The file has changed or the live stream has restarted, so it must be reopened. */
  | 'changed'
  /** The same backend has another way to play it. */
  | 'other-way'
  /** The `<video>` lost its source, through no fault of the media or the backend. The same backend is retried. */
  | 'source-lost'
  /** The backend has called `partial()`. */
  | 'partial'
  // These two are preferred when a failed load is explained.
  | 'cut-short'
  | 'missing-codec'
  // These two also rule out partial playback.
  | 'too-large'
  | 'crashed'
  /** Neither another try nor another backend would help. */
  | 'final';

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
  /** @internal */
  retryAfter?: number;
  /** @internal */
  url?: string;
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
  /** @internal The server's `Retry-After`, in ms. */
  readonly retryAfter?: number;
  /** @internal The URL of the failed request, if it is not the source's. */
  readonly url?: string;

  constructor(kind: MediaCtrlErrorKind, message: string, facts?: ErrorFacts) {
    super(message, facts);
    this.kind = kind;
    this.code = CODES[kind] ?? CODES.unsupported;
    this.attempts = facts?.attempts ?? [];
    this.status = facts?.status;
    this.finding = facts?.finding;
    this.retryAfter = facts?.retryAfter;
    this.url = facts?.url;
  }
}

/** Whether an HTTP status suggests a missing or expired token. */
export const isRefusal = (status?: number): boolean => status === 401 || status === 403;

export function protectedFileError(): MediaCtrlError {
  const message = 'The file is protected (DRM). Only a DASH or HLS stream can be given a licence.';
  return new MediaCtrlError('unsupported', message, { finding: 'final' });
}

/** A failed `import()` has no type of its own. These are the words of Chromium and Firefox, Safari, and webpack. */
const FAILED_IMPORT_PHRASES = ['dynamically imported module', 'Importing a module script', 'Loading chunk'];

/** Checks the name, not the class: a second copy of the kit on the page throws its own class. */
export function isMediaCtrlError(thrown: unknown): thrown is MediaCtrlError {
  return (thrown as Error | null | undefined)?.name === 'MediaCtrlError';
}

export function messageOf(thrown: unknown): string {
  return String((thrown as Error | null | undefined)?.message ?? thrown);
}

/** Makes an error of this copy of the kit, with `facts` added. */
export function toMediaCtrlError(thrown: unknown, facts?: ErrorFacts): MediaCtrlError {
  if (isMediaCtrlError(thrown))
    return new MediaCtrlError(thrown.kind, thrown.message, { ...thrown, cause: thrown.cause, ...facts });
  const message = messageOf(thrown);
  const isFailedImport = FAILED_IMPORT_PHRASES.some((phrase) => message.includes(phrase));
  return new MediaCtrlError(isFailedImport ? 'network' : 'unsupported', message, { cause: thrown, ...facts });
}
