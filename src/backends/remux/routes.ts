import type { InputAudioTrack, InputVideoTrack } from 'mediabunny';
import type { Route } from '../../mse/producer.js';
import type { BackendContext } from '../../player/backend.js';
import { describeMissing, type MissingTrack } from '../../probe/codecs.js';
import { MediaCtrlError } from '../../util/errors.js';
import { canDecode, clockRoute } from './decoded-audio.js';
import type { Span } from './span.js';
import { routeOf } from './tracks.js';

/** How the tracks of a file reach the browser, and which of them cannot. */
export interface Routing {
  readonly routes: Route[];
  readonly missing: MissingTrack[];
}

export async function routeTracks(
  tracks: readonly (InputVideoTrack | InputAudioTrack)[],
  span: Span,
): Promise<Routing> {
  const routing: Routing = { routes: [], missing: [] };
  for (const track of tracks) {
    const route = await routeOf(track, span);
    if (route) routing.routes.push(route);
    else routing.missing.push(await asMissing(track));
  }
  return routing;
}

/** For canvas-rendered video. */
export async function routeClock(
  video: InputVideoTrack,
  audio: InputAudioTrack | undefined,
  span: Span,
): Promise<Routing> {
  const isMute = audio && !(await canDecode(audio));
  return {
    routes: [clockRoute(video, isMute ? undefined : audio, span)],
    missing: isMute ? [await asMissing(audio)] : [],
  };
}

async function asMissing(track: InputVideoTrack | InputAudioTrack): Promise<MissingTrack> {
  const codec = (await track.getCodec()) ?? (await track.getInternalCodecId());
  return { kind: track.isVideoTrack() ? 'video' : 'audio', codec: String(codec) };
}

/** Throws if no track can be played, and otherwise reports each missing one to `context.partial`. */
export function reportMissing(context: BackendContext, { routes, missing }: Routing): void {
  for (const track of missing) {
    const message = describeMissing(track);
    if (!routes.length) throw new MediaCtrlError('unsupported', message, { finding: 'missing-codec' });
    context.partial(`missing-${track.kind}`, message);
  }
}
