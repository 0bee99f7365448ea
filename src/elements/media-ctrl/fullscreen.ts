import type { LitElement } from 'lit';
import { inlineOnlyContent, isFullscreen } from '../../controls/commands.js';
import type { Controllable } from '../../controls/controllable.js';

/** If the chunk fails to load, full screen still works without these extras. */
function leaveAsItIs(): void {}

/** Loads the orientation lock, or the watcher of an iPhone's system player, when anything starts full screen. */
export function followFullscreen(host: LitElement & Controllable): void {
  host.addEventListener('fullscreenchange', () => {
    host.requestUpdate();
    if (!isFullscreen(host) || !matchMedia('(pointer: coarse)').matches) return;
    import('../../controls/fullscreen/orientation.js').then(
      ({ lockOrientation }) => lockOrientation(host),
      leaveAsItIs,
    );
  });
  function watchSystemPlayer({ target }: Event): void {
    const hadContent = inlineOnlyContent(host).length > 0;
    import('../../controls/fullscreen/system-player.js').then(
      ({ leaveForInlineContent }) => leaveForInlineContent(host, target as HTMLVideoElement, hadContent),
      leaveAsItIs,
    );
  }
  host.addController({
    hostConnected: () => host.renderRoot.addEventListener('webkitbeginfullscreen', watchSystemPlayer, true),
  });
}
