/** Where backends put the video. Created outside the template, as a player can load before it has rendered. */
export function createStage(host: HTMLElement): HTMLElement {
  const stage = document.createElement('div');
  // What is painted over the `<video>` stays beneath the poster, the captions and the controls.
  stage.style.isolation = 'isolate';
  // These events of the `<video>` do not leave the shadow root by themselves.
  const passOn = ({ type }: Event): void => void host.dispatchEvent(new Event(type, { bubbles: true }));
  stage.addEventListener('enterpictureinpicture', passOn);
  stage.addEventListener('leavepictureinpicture', passOn);
  return stage;
}
