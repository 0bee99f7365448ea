// Writes test/fixtures/modes*: animations with every way to blend and dispose of a frame, which no encoder writes on
// request. Beside each is a strip of its frames as Chromium's ImageDecoder gives them. Needs ffmpeg.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32, deflateSync } from 'node:zlib';
import puppeteer from 'puppeteer-core';
import { chromeOptions } from './browsers.mjs';
import { ffmpeg } from './fixtures/ffmpeg.mjs';

const FOLDER = join(import.meta.dirname, '../test/fixtures');
const [WIDTH, HEIGHT] = [32, 24];
const DELAY_MS = 40;

const range = (length, step = 1, first = 0) =>
  Array.from({ length: Math.max(0, Math.ceil((length - first) / step)) }, (_, index) => first + index * step);
const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(typeof part === 'number' ? [part] : part)));
const little = (size, ...values) => values.flatMap((value) => range(size).map((byte) => (value >> (8 * byte)) & 0xff));
const big = (size, ...values) => values.flatMap((value) => little(size, value).reverse());

/** Eight colours that differ with `seed`. The first is transparent, and two are translucent. */
const paletteOf = (seed) =>
  range(8).map((index) => [
    ...[97, 57, 31].map((factor) => ((index + 1) * factor + seed * (factor + 40)) % 256),
    [0, 90, 180][index] ?? 255,
  ]);
const rgbOf = (palette) => palette.flatMap((colour) => colour.slice(0, 3));

/** Each pair of disposal (none, background, previous) and blending, on parts of the image and on the whole. */
const FRAMES = range(36).map((number) => {
  const isFull = number % 7 === 0 || number === 25;
  const [x, y] = isFull ? [0, 0] : [2 * ((number * 5) % 8), 2 * ((number * 2) % 5)];
  return {
    number,
    x,
    y,
    width: isFull ? WIDTH : 13 + (number % 5),
    height: isFull ? HEIGHT : 11 + (number % 4),
    dispose: [0, 0, 2, 1, 1, 2][number % 6],
    blends: number % 2 === 1,
    indexAt: (column, row) => ((column >> 2) + 3 * (row >> 1) + number) % 8,
  };
});

function gif() {
  const CLEAR = 0x80;
  const frames = FRAMES.map(({ number, x, y, width, height, dispose, blends, indexAt }) => {
    const [hasPalette, isInterlaced] = [number % 4 > 1, number % 5 < 2];
    const interlaced = [range(height, 8), range(height, 8, 4), range(height, 4, 2), range(height, 2, 1)].flat();
    // With a clear code before each row, LZW codes stay one byte long, and are the indexes themselves.
    const rows = (isInterlaced ? interlaced : range(height)).map((row) =>
      bytes(width + 1, CLEAR, ...range(width).map((column) => indexAt(column, row))),
    );
    return bytes(
      [0x21, 0xf9, 4, ((dispose + 1) << 2) | blends, ...little(2, DELAY_MS / 10), 0, 0],
      [0x2c, ...little(2, x, y, width, height), (hasPalette ? 0x82 : 0) | (isInterlaced ? 0x40 : 0)],
      hasPalette ? rgbOf(paletteOf(number)) : [],
      bytes(7, ...rows, 1, CLEAR + 1, 0),
    );
  });
  return bytes('GIF89a', little(2, WIDTH, HEIGHT), 0xf2, 3, 0, rgbOf(paletteOf(0)), ...frames, 0x3b);
}

/** Either interlaced RGBA with a default image that is no frame, or indexed with one that is the first frame. */
function apng(isIndexed) {
  const chunk = (type, ...data) =>
    bytes(big(4, bytes(...data).length), type, ...data, big(4, crc32(bytes(type, ...data))));
  // The first column and row of each pass, and their steps.
  const adam7 = ['0088', '4088', '0448', '2044', '0224', '1022', '0112'].map((pass) => [...pass].map(Number));
  function deflate({ number, width, height, indexAt }) {
    const pixel = (column, row) => (isIndexed ? indexAt(column, row) : paletteOf(number)[indexAt(column, row)]);
    const rows = (isIndexed ? [[0, 0, 1, 1]] : adam7).flatMap(([left, top, across, down]) =>
      range(height, down, top).map((row) => bytes(0, ...range(width, across, left).map((x) => pixel(x, row)))),
    );
    return deflateSync(bytes(...rows));
  }
  let sequence = 0;
  const frames = FRAMES.map((frame) => {
    const { number, x, y, width, height, dispose, blends } = frame;
    const control = chunk('fcTL', big(4, sequence++, width, height, x, y), big(2, DELAY_MS, 1000), dispose, +blends);
    const data = deflate(frame);
    if (isIndexed && number === 0) {
      const alphas = paletteOf(0).map((colour) => colour[3]);
      return bytes(control, chunk('PLTE', rgbOf(paletteOf(0))), chunk('tRNS', alphas), chunk('IDAT', data));
    }
    const pieces = [data.subarray(0, 20), data.subarray(20)];
    return bytes(control, ...pieces.map((piece) => chunk('fdAT', big(4, sequence++), piece)));
  });
  return bytes(
    bytes(0x89, 'PNG\r\n\x1a\n'),
    chunk('IHDR', big(4, WIDTH, HEIGHT), isIndexed ? [8, 3, 0, 0, 0] : [8, 6, 0, 0, 1]),
    chunk('acTL', big(4, FRAMES.length, 0)),
    isIndexed ? [] : chunk('IDAT', deflate({ ...FRAMES[0], number: 99 })),
    ...frames,
    chunk('IEND'),
  );
}

/** Frames are lossless, lossy with alpha, or lossy and opaque. */
function webp() {
  const chunk = (type, ...data) => {
    const { length } = bytes(...data);
    return bytes(type, little(4, length), ...data, length % 2 ? [0] : []);
  };
  const frames = FRAMES.map(({ number, x, y, width, height, dispose, blends, indexAt }) => {
    const pixels = range(height).flatMap((row) => range(width).map((x) => paletteOf(number)[indexAt(x, row)]));
    const lossy = `-pix_fmt ${number % 5 === 4 ? 'yuv420p' : 'yuva420p'} -quality 20`;
    const codec = `-c:v libwebp ${number % 5 < 2 ? '-lossless 1 -pix_fmt bgra' : lossy}`;
    const path = join(FOLDER, 'modes-frame.webp');
    ffmpeg(`-f rawvideo -pix_fmt rgba -s ${width}x${height} -i - ${codec}`, path, bytes(...pixels));
    const still = readFileSync(path);
    rmSync(path);
    const data = still.subarray(still.toString('latin1', 12, 16) === 'VP8X' ? 30 : 12);
    const flags = (blends ? 0 : 2) | (dispose === 1 ? 1 : 0);
    return chunk('ANMF', little(3, x / 2, y / 2, width - 1, height - 1, DELAY_MS), flags, data);
  });
  const header = chunk('VP8X', little(4, 0x12), little(3, WIDTH - 1, HEIGHT - 1));
  return chunk('RIFF', 'WEBP', header, chunk('ANIM', [0, 0, 255, 255, 0, 0]), ...frames);
}

/** Runs in the page. */
async function stripOf(type, file, count, width, height) {
  const decoder = new ImageDecoder({ type, data: Uint8Array.from(file) });
  const canvas = Object.assign(document.createElement('canvas'), { width, height: count * height });
  for (let frameIndex = 0; frameIndex < count; frameIndex++) {
    const { image } = await decoder.decode({ frameIndex });
    canvas.getContext('2d').drawImage(image, 0, frameIndex * height);
    image.close();
  }
  return canvas.toDataURL().split(',')[1];
}

const browser = await puppeteer.launch(await chromeOptions());
const page = await browser.newPage();
// ImageDecoder needs a secure context, which a file is.
await page.goto(import.meta.url);
for (const [name, type, file] of [
  ['modes.gif', 'image/gif', gif()],
  ['modes-rgba.apng', 'image/png', apng(false)],
  ['modes-indexed.apng', 'image/png', apng(true)],
  ['modes.webp', 'image/webp', webp()],
]) {
  writeFileSync(join(FOLDER, name), file);
  const strip = await page.evaluate(stripOf, type, [...file], FRAMES.length, WIDTH, HEIGHT);
  writeFileSync(join(FOLDER, `${name}.png`), strip, 'base64');
}
await browser.close();
