// The half of frames.mjs that runs in the page. Each function gives times in ms, up to when the frame is on screen.
import '/dist/media-ctrl.js';

const RATE = 25;
const once = (target, type) => new Promise((resolve) => target.addEventListener(type, resolve, { once: true }));
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

async function timed(work) {
  const began = performance.now();
  if ((await work()) === false) throw new Error('The frame was not reached.');
  return performance.now() - began;
}

async function times(count, work) {
  const taken = [];
  while (taken.length < count) taken.push(await timed(() => work(taken.length)));
  return taken;
}

async function withBare(src, use) {
  document.body.innerHTML = `<video width="640" muted preload="auto" src="${src}"></video>`;
  const video = document.body.firstChild;
  await once(video, 'loadeddata');
  const seekTo = (frame) => ((video.currentTime = (frame + 0.5) / RATE), once(video, 'seeked'));
  return use(seekTo).finally(() => ((video.src = ''), video.remove()));
}

async function withPlayer(src, frame, use) {
  document.body.innerHTML = '<media-ctrl width="640" muted controls></media-ctrl>';
  const player = document.body.firstChild;
  await player.load(src);
  player.seek(((frame + 0.5) / RATE) * 1000);
  await once(player, 'seeked');
  return use(player).finally(() => ((player.src = ''), player.remove()));
}

/** The first step at a frame, and then 20 on and 20 back. */
export async function aroundFrame({ src, frame }) {
  const bare = await withBare(
    src,
    async (seekTo) => (await seekTo(frame), times(4, (count) => seekTo(frame + 1 + count))),
  );
  return withPlayer(src, frame, async (player) => ({
    bare: mean(bare),
    first: await timed(() => player.step()),
    forward: mean(await times(20, () => player.step())),
    back: mean(await times(20, () => player.step(-1))),
  }));
}

/** 300 steps back. The bare `<video>` makes every tenth of them, as it needs minutes for all. */
export async function farBack({ src, frame }) {
  const bare = await withBare(src, (seekTo) => times(30, (count) => seekTo(frame - 5 - count * 10)));
  return withPlayer(src, frame, async (player) => {
    await player.step(-1);
    const taken = await times(300, () => player.step(-1));
    return { bare: mean(bare), back: mean(taken), longest: Math.max(...taken) };
  });
}

/** The frames a second at which a key that is held for six seconds steps, and its longest wait. */
export function held({ src, frame, key }) {
  return withPlayer(src, frame, async (player) => {
    const press = (type, repeat) => player.dispatchEvent(new KeyboardEvent(type, { key, repeat, bubbles: true }));
    press('keydown', false);
    await once(player, 'seeked');
    await sleep(400);
    const shownAt = [];
    player.addEventListener('seeked', () => shownAt.push(performance.now()));
    const repeating = setInterval(() => press('keydown', true), 33);
    await sleep(6000);
    clearInterval(repeating);
    press('keyup');
    const gaps = shownAt.slice(1).map((time, index) => time - shownAt[index]);
    return { rate: 1000 / mean(gaps), longest: Math.max(...gaps) };
  });
}

export async function previews({ src, frames }) {
  const bare = await withBare(src, (seekTo) => times(frames.length, (count) => seekTo(frames[count])));
  return withPlayer(src, 0, async (player) => {
    const preview = async (frame) => (await player.thumbnail((frame / RATE) * 1000)).close();
    const first = await timed(() => preview(frames.at(-1)));
    const taken = await times(frames.length, (count) => preview(frames[count]));
    return { bare: mean(bare), first, preview: mean(taken) };
  });
}

/** The most MiB of decoded 4:2:0 frames that are open while stepping both ways, and what is left after `play()`. */
export function heldBytes({ src, frame }) {
  const open = new Map();
  let most = 0;
  const { VideoDecoder: Decoder } = window;
  const { close } = VideoFrame.prototype;
  const total = () => [...open.values()].reduce((sum, bytes) => sum + bytes, 0) / 2 ** 20;
  window.VideoDecoder = class extends Decoder {
    constructor({ output, error }) {
      super({
        error,
        output: (one) => (
          open.set(one, one.codedWidth * one.codedHeight * 1.5),
          (most = Math.max(most, total())),
          output(one)
        ),
      });
    }
  };
  VideoFrame.prototype.close = function () {
    open.delete(this);
    close.call(this);
  };
  return withPlayer(src, frame, async (player) => {
    await times(70, () => player.step());
    await times(100, () => player.step(-1));
    await player.play();
    await sleep(500);
    return { most, afterPlay: total() };
  }).finally(() => ((window.VideoDecoder = Decoder), (VideoFrame.prototype.close = close)));
}
