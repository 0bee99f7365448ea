type SessionType = 'playback' | 'play-and-record';

interface AudioSession {
  type: string;
}

/** Shared by all builds of the kit on a page: the player's and the recorder's have each their own copy of this file. */
const CLAIMS = Symbol.for('media-ctrl.audio-session-claims');
const scope = globalThis as { [CLAIMS]?: Map<object, SessionType> };

/** Only Safari has one. */
export function audioSession(): AudioSession | undefined {
  return (navigator as { audioSession?: AudioSession }).audioSession;
}

/** `playback` would end a capture, so a microphone's claim comes first. */
function typeFor(claims: Map<object, SessionType>): string {
  if ([...claims.values()].includes('play-and-record')) return 'play-and-record';
  return claims.size ? 'playback' : 'auto';
}

/**
 * Tells the system what `user` does with sound, or with no `type` that it has stopped. Left at `auto`, Web Audio obeys the
 * ringer switch. A type that the page has chosen stays.
 */
export function claimAudioSession(user: object, type?: SessionType): void {
  const session = audioSession();
  if (!session) return;
  scope[CLAIMS] ??= new Map();
  const claims = scope[CLAIMS];
  const isOursToSet = session.type === 'auto' || session.type === typeFor(claims);
  if (type && isOursToSet) claims.set(user, type);
  else claims.delete(user);
  if (isOursToSet) session.type = typeFor(claims);
}
