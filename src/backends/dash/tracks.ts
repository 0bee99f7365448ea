import type shaka from 'shaka-player/dist/shaka-player.dash-es2021.js';
import type { AdaptiveStream } from '../../video/adaptive/adaptive-stream.js';

type XmlNode = shaka.extern.xml.Node;

const ROLE_SCHEME = 'urn:mpeg:dash:role:2011';
/** By scheme, the value of a `Role` or an `Accessibility` that marks audio description. */
const DESCRIBED = new Map([
  [ROLE_SCHEME, 'description'],
  ['urn:tva:metadata:cs:AudioPurposeCS:2007', '1'],
]);

/** Shaka hangs if a switch clears the buffer while a segment is being prefetched. */
function stopFetchingAhead(player: shaka.Player): void {
  player.configure('streaming.segmentPrefetchLimit', 0);
}

export function offerQualities(player: shaka.Player, stream: AdaptiveStream): void {
  const tracks = player.getVideoTracks();
  const renditions = tracks.map(({ height, bandwidth }) => ({ height, bitrate: bandwidth }));
  stream.choices.offerQualities(renditions, (index) => {
    const track = index === undefined ? undefined : tracks[index];
    stopFetchingAhead(player);
    player.configure('abr.enabled', !track);
    if (track) player.selectVideoTrack(track, /* clearBuffer */ true);
  });
}

const childrenOf = ({ children }: XmlNode, ...names: string[]): XmlNode[] =>
  (children as XmlNode[]).filter(({ tagName }) => names.includes(tagName));

/** Shaka selects audio by its first role and ignores its purpose, so every described track gets `description` first. */
export function markDescribedAudio(player: shaka.Player): void {
  const ofPage = player.getConfiguration().manifest.dash.manifestPreprocessorTXml;
  player.configure('manifest.dash.manifestPreprocessorTXml', (mpd: XmlNode) => {
    ofPage?.(mpd);
    for (const parent of childrenOf(mpd, 'Period').flatMap((period) => childrenOf(period, 'AdaptationSet'))) {
      const isDescribed = childrenOf(parent, 'Role', 'Accessibility').some(
        ({ attributes: { schemeIdUri = '', value = '' } }) => DESCRIBED.get(schemeIdUri) === value,
      );
      const attributes = { schemeIdUri: ROLE_SCHEME, value: 'description' };
      if (isDescribed) parent.children.unshift({ tagName: 'Role', attributes, children: [], parent });
    }
  });
}

export function offerAudio(player: shaka.Player, stream: AdaptiveStream): void {
  const tracks = player.getAudioTracks();
  const names = tracks.map(({ label, language, roles }) => ({
    name: label ?? undefined,
    language,
    isDescribed: roles.includes('description'),
  }));
  const current = tracks.findIndex(({ active }) => active);
  stream.choices.offerAudio(names, current, (index) => {
    const track = tracks[index];
    stopFetchingAhead(player);
    if (track) player.selectAudioTrack(track);
  });
}
