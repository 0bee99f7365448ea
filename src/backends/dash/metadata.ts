import type shaka from 'shaka-player/dist/shaka-player.dash-es2021.js';
import { StageTrack } from '../../tracks/stage-track.js';
import type { AdaptiveStream } from '../../video/adaptive/adaptive-stream.js';

const ID3 = 'org.id3';
/** Shaka reports the ID3 frames of these `emsg` schemes separately, as metadata. */
const ID3_SCHEMES = ['https://aomedia.org/emsg/ID3', 'https://developer.apple.com/streaming/emsg-id3'];

interface TimedEvent {
  readonly scheme: string;
  readonly id: string;
  readonly startTime: number;
  readonly endTime: number;
  readonly text: string;
  readonly value: object;
}

/** Makes a `metadata` track for each scheme of events, whether they are in the manifest or in the segments. */
export function offerMetadata(player: shaka.Player, stream: AdaptiveStream): void {
  const tracks = new Map<string, StageTrack>();
  const seen = new WeakSet<object>();

  function add({ scheme, id, startTime, endTime, text, value }: TimedEvent): void {
    const label = scheme === ID3 ? 'id3' : scheme;
    const track = tracks.get(scheme) ?? new StageTrack(stream, { kind: 'metadata', label });
    tracks.set(scheme, track);
    // Not every browser accepts an infinite `endTime`. `type` and `value` match the cues of Safari and hls.js.
    const cue = new VTTCue(startTime, Math.min(endTime, Number.MAX_VALUE), text);
    track.add(Object.assign(cue, { id, type: scheme, value }));
  }
  function addNew<Region extends object>(regions: Region[], read: (region: Region) => TimedEvent): void {
    for (const region of regions.filter((each) => !seen.has(each))) {
      seen.add(region);
      add(read(region));
    }
  }
  function collect(): void {
    const messages = player.getAllEmsgRegions().filter(({ schemeIdUri }) => !ID3_SCHEMES.includes(schemeIdUri));
    addNew(messages, fromMessage);
    addNew(player.getAllMetadataRegions(), fromId3);
    addNew(player.getAllTimelineRegions(), fromManifest);
  }

  // Poll at these events, as Shaka's `emsg` event fires only when playback reaches the message.
  for (const type of ['loaded', 'segmentappended', 'timelineregionadded']) player.addEventListener(type, collect);
}

function fromMessage({ emsg }: shaka.extern.EmsgTimelineRegionInfo): TimedEvent {
  const { schemeIdUri: scheme, id, startTime, endTime, value: key, messageData } = emsg;
  const bytes = new Uint8Array(messageData ?? []);
  const text = new TextDecoder().decode(bytes);
  return { scheme, id: `${id}`, startTime, endTime, text, value: { key, data: bytes.buffer } };
}

function fromId3({ startTime, endTime, payload }: shaka.extern.MetadataTimelineRegionInfo): TimedEvent {
  return {
    scheme: ID3,
    id: `${payload.key} ${payload.description}`.trim(),
    startTime,
    endTime,
    text: '',
    value: payload,
  };
}

function fromManifest(region: shaka.extern.TimelineRegionInfo): TimedEvent {
  const { schemeIdUri: scheme, id, startTime, endTime, value: key, eventNode } = region;
  const attributes = (eventNode?.attributes ?? {}) as Record<string, string | undefined>;
  const text = attributes.messageData ?? (eventNode ? textIn(eventNode).trim() : '');
  return { scheme, id, startTime, endTime, text, value: { key, data: text, node: eventNode } };
}

function textIn(node: shaka.extern.xml.Node | string): string {
  return typeof node === 'string' ? node : node.children.map(textIn).join('');
}
