import type { InputAudioTrack, InputVideoTrack } from 'mediabunny';
import type { BackendContext } from '../../player/backend.js';
import { MediaCtrlError } from '../../player/errors.js';
import { describeMissing, type MissingTrack } from '../../playback/codec-names.js';
import { routeOf, type Route } from './tracks.js';

/** How the tracks of a file reach the browser, and which of them cannot. */
export interface Plan {
  readonly routes: Route[];
  readonly missing: MissingTrack[];
}

export async function planRoutes(
  tracks: readonly (InputVideoTrack | InputAudioTrack)[],
  origin: number,
): Promise<Plan> {
  const plan: Plan = { routes: [], missing: [] };
  for (const track of tracks) {
    const route = await routeOf(track, origin);
    if (route) {
      plan.routes.push(route);
    } else {
      const codec = (await track.getCodec()) ?? (await track.getInternalCodecId());
      plan.missing.push({ kind: track.isVideoTrack() ? 'video' : 'audio', codec: String(codec) });
    }
  }
  return plan;
}

/** Throws if no track can be played, and otherwise as `partial` does. */
export function reportMissing(context: BackendContext, { routes, missing }: Plan): void {
  for (const track of missing) {
    const message = describeMissing(track);
    if (!routes.length) throw new MediaCtrlError('unsupported', message, { finding: 'missing-codec' });
    context.partial(`missing-${track.kind}`, message);
  }
}
