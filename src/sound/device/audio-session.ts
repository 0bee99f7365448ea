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
 * Sets Safari's audio session type for `user`; no `type` withdraws the claim. Left at `auto`, Web Audio obeys the
 * ringer switch. A type that the page has set is kept.
 */
export function claimAudioSession(user: object, type?: SessionType): void {
  const session = audioSession();
  if (!session) return;
  const isOursToSet = session.type === 'auto' || session.type === claimedType();
  if (type && isOursToSet) claims.set(user, type);
  else claims.delete(user);
  if (isOursToSet) session.type = claimedType();
}
