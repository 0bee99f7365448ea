type SessionType = 'playback' | 'play-and-record';

interface AudioSession {
  type: string;
}

const claims = new Map<object, SessionType>();

/** Only Safari has one. */
export function audioSession(): AudioSession | undefined {
  return (navigator as { audioSession?: AudioSession }).audioSession;
}

/** `playback` would end a capture, so a microphone's claim comes first. */
function claimedType(): string {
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
  const isOursToSet = session.type === 'auto' || session.type === claimedType();
  if (type && isOursToSet) claims.set(user, type);
  else claims.delete(user);
  if (isOursToSet) session.type = claimedType();
}
