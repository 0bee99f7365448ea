export const SOUND_NOERR = 0;
export const SOUND_IOERR = 1;
export const SOUND_INVFRMT = 2;
export const SOUND_INVDEV = 3;
export const SOUND_NOEXACT = 4;
export const SOUND_NOCODEC = 5;
export const SOUND_MEMERR = 6;
export const SOUND_INVSTRM = 7;
export const SOUND_NOTSTARTED = 8;

export type SoundErrorCode = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8;

interface SoundErrorFacts extends ErrorOptions {
  status?: number;
  cutShort?: boolean;
}

export class SoundError extends Error {
  override readonly name = 'SoundError';
  /** The HTTP status, where a server refused a request. */
  readonly status?: number;
  /**
   * The file ends, or seems to, before its header does.
   * @internal
   */
  readonly cutShort: boolean;

  constructor(
    readonly code: SoundErrorCode,
    message: string,
    facts?: SoundErrorFacts,
  ) {
    super(message, facts);
    this.status = facts?.status;
    this.cutShort = facts?.cutShort ?? false;
  }
}

/** Any other error came from a source, a sink or a device, and becomes `SOUND_IOERR`. */
export function toSoundError(cause: unknown): SoundError {
  if (cause instanceof SoundError) return cause;
  return new SoundError(SOUND_IOERR, cause instanceof Error ? cause.message : String(cause), { cause });
}
