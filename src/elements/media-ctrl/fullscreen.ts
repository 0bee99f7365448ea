import type { LitElement } from 'lit';
import { inlineOnlyContent, isFullscreen } from '../../controls/commands.js';
import type { Controllable } from '../../controls/controllable.js';

/** Without its chunk, full screen is as the browser makes it. */
function leaveAsItIs(): void {}

/** Loads what goes with full screen, whether a control, the page or an iPhone has begun it. */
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
