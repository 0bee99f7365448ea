import type { InputAudioTrack, InputVideoTrack } from 'mediabunny';
import type { BackendContext } from '../../player/backend.js';
import { MediaCtrlError } from '../../util/errors.js';
import { describeMissing, type MissingTrack } from '../../probe/codec-names.js';
import type { Route } from '../../mse/producer.js';
import { clockRoute } from './decoded-audio.js';
import { canDecode } from './decoders.js';
import { routeOf } from './tracks.js';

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
    if (route) plan.routes.push(route);
    else plan.missing.push(await asMissing(track));
  }
  return plan;
}

/** For a video that is painted. */
export async function planClock(
  video: InputVideoTrack,
  audio: InputAudioTrack | undefined,
  origin: number,
): Promise<Plan> {
  const isMute = audio && !(await canDecode(audio));
  return {
    routes: [clockRoute(video, isMute ? undefined : audio, origin)],
    missing: isMute ? [await asMissing(audio)] : [],
  };
}

async function asMissing(track: InputVideoTrack | InputAudioTrack): Promise<MissingTrack> {
  const codec = (await track.getCodec()) ?? (await track.getInternalCodecId());
  return { kind: track.isVideoTrack() ? 'video' : 'audio', codec: String(codec) };
}

/** Throws if no track can be played, and otherwise as `partial` does. */
export function reportMissing(context: BackendContext, { routes, missing }: Plan): void {
  for (const track of missing) {
    const message = describeMissing(track);
    if (!routes.length) throw new MediaCtrlError('unsupported', message, { finding: 'missing-codec' });
    context.partial(`missing-${track.kind}`, message);
  }
}
