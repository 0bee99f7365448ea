export interface Size {
  width: number;
  height: number;
}

const DEFAULT_WIDTH = 300;
const DEFAULT_HEIGHT = 150;

/**
 * The custom properties that give the box its intrinsic size. Being intrinsic, it yields to any size from CSS.
 * `fitted` is the picture that the box was last fitted to, 0 × 0 for sound alone; `asked` has 0 where unset.
 */
export function boxStyle(fitted: Size | undefined, asked: Size, hasBar: boolean, barHeight: () => number): string {
  const ratio = fitted?.width ? fitted.width / fitted.height : 0;
  const height = asked.height || (fitted ? 0 : DEFAULT_HEIGHT);
  const width =
    asked.width ||
    (ratio && (height ? Math.max(0, height - barHeight()) * ratio : fitted!.width)) ||
    (fitted && !hasBar ? 0 : DEFAULT_WIDTH);
  // A ratio written as a fraction keeps whole pixels whole.
  const aspect = ratio && !height ? `${fitted!.width}/${fitted!.height}` : 'auto';
  // Where the bar is all there is, its hover time has to reach outside, so the bar rounds its own corners.
  const alone = fitted && !ratio ? 'overflow:visible;--_radius:var(--media-ctrl-radius)' : '';
  return `--_width:${width}px;--_height:${height}px;--_aspect:${aspect};${alone}`;
}
