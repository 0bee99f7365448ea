export type MediaCtrlErrorKind = 'network' | 'unsupported' | 'decode' | 'unknown-backend' | 'limit';

/** One backend that was tried, and why it failed. */
export interface Attempt {
  readonly backend: string;
  readonly error: MediaCtrlError;
}

/** Why a load or playback failed. The message names the cause and, where there is one, the way out. */
export class MediaCtrlError extends Error {
  override readonly name = 'MediaCtrlError';
  readonly kind: MediaCtrlErrorKind;
  /** The matching `MediaError` code: 2 for `network`, 3 for `decode`, otherwise 4. */
  readonly code: number;
  readonly attempts: readonly Attempt[];

  constructor(kind: MediaCtrlErrorKind, message: string, options?: { cause?: unknown; attempts?: readonly Attempt[] }) {
    super(message, options);
    this.kind = kind;
    this.code = kind === 'network' ? 2 : kind === 'decode' ? 3 : 4;
    this.attempts = options?.attempts ?? [];
  }
}

/** As browsers and webpack word it, mostly with the address. */
const FAILED_IMPORT = /mport.* module|ng chunk/;

/** Goes by shape, not by class: lazy chunks and other copies of the kit bring their own `MediaCtrlError`. */
export function toMediaCtrlError(thrown: unknown, attempts?: readonly Attempt[]): MediaCtrlError {
  const { name, kind, message, cause } = Object(thrown) as Partial<MediaCtrlError>;
  return name === 'MediaCtrlError'
    ? new MediaCtrlError(kind!, message!, { cause, attempts })
    : new MediaCtrlError(FAILED_IMPORT.test(message!) ? 'network' : 'unsupported', message ?? String(thrown), {
        cause: thrown,
        attempts,
      });
}
