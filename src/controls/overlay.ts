import type { Binding } from './binding.js';
import { isFullscreen } from './commands.js';
import { isAudioOnly } from './controllable.js';
import { setState } from './custom-states.js';

/** Sets the CSS state `overlay` while controls lie over the video. */
export function followOverlay(binding: Binding, states: CustomStateSet | undefined, isAskedFor: () => boolean): void {
  // Without custom states no style could put it there, so the bar stays below the video.
  if (!states) return;
  binding.host.addController({
    hostUpdate(): void {
      const { media } = binding;
      setState(states, 'overlay', media ? isFullscreen(media) || (isAskedFor() && !isAudioOnly(media)) : isAskedFor());
    },
  });
}
