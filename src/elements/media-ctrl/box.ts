export interface Size {
  width: number;
  height: number;
}

const DEFAULT_WIDTH = 300;
const DEFAULT_HEIGHT = 150;

/** The rule for the `width` and `height` attributes. As on `<video>`, any rule of the page outranks it. */
export function attributeRule(element: Element & Size): string {
  const sides = ['width', 'height'].map((side) => {
    const [, amount, percent] = /^\s*([\d.]+)(%)?/.exec(element.getAttribute(side) ?? '') ?? [];
    return amount ? `${side}:${amount}${percent ?? 'px'};` : '';
  });
  // A ratio with a side of 0 has no effect.
  return `:host{${sides.join('')}aspect-ratio:${element.width}/${element.height};min-height:0}`;
}

/**
 * The declarations that give the box its intrinsic size. `fitted` is the picture that the box was last fitted to,
 * 0 × 0 for sound alone. `height` is the attribute, or 0.
 */
export function intrinsicStyle(
  fitted: Size | undefined,
  height: number,
  isInUse: boolean,
  hasBar: boolean,
  barHeight: () => number,
): string {
  if (!fitted) {
    // With its size known and no media in it, the box needs no style or layout while it is off screen.
    const skip = isInUse ? '' : ';content-visibility:auto';
    return `--_width:0;contain:size;contain-intrinsic-size:${DEFAULT_WIDTH}px ${DEFAULT_HEIGHT}px${skip}`;
  }
  // Where the bar is all there is, its hover time has to reach outside, so the bar rounds its own corners.
  if (!fitted.width)
    return `--_width:${hasBar ? DEFAULT_WIDTH : 0}px;overflow:visible;--_radius:var(--media-ctrl-radius)`;
  const scale = height ? Math.max(0, height - barHeight()) / fitted.height : 1;
  return `--_width:${fitted.width * scale}px;--_aspect:${fitted.width}/${fitted.height}`;
}
