// Runs @ffmpeg/core, one job at a time. It is bundled by itself, and shipped as text.
import { timeSlicer } from '../../../util/time-slice.js';
import { Wakeup } from '../../../util/wakeup.js';
import type { Job, Reply, Setup, ToWorker } from '../messages.js';
import { FrameOutput } from './frame-output.js';
import { InputFile } from './input-file.js';
import { Instance } from './instance.js';
import { send } from './send.js';

const MAX_LOG_LINES = 20_000;
/** Decoding waits when the page has yet to take this many frames. */
const UNTAKEN_FRAMES = 3;
/** Without JSPI ffmpeg cannot wait, so a job ends after this much raw video. */
const UNPACED_BYTES = 96 * 2 ** 20;

let setup: Setup;
let file: InputFile;
let instance: Promise<Instance>;
let work = { log: [] as string[], marks: undefined as Job['logMarks'], isCancelled: false, wasCut: false };
const messages = new Wakeup();
/** Even a job that never waits has to yield, so that the worker receives messages. */
const giveWay = timeSlicer();
const frames = new FrameOutput();

async function mayGoOn(): Promise<boolean> {
  await giveWay();
  while (frames.untaken >= UNTAKEN_FRAMES && !work.isCancelled) await messages.wait();
  return !work.isCancelled;
}

function mayGoOnNow(): boolean {
  work.wasCut = frames.sentBytes >= UNPACED_BYTES;
  return !work.wasCut;
}

function log(line: string): void {
  frames.noteLogLine(line);
  const isWanted = work.marks?.some((mark) => line.includes(mark)) ?? true;
  if (isWanted && work.log.length < MAX_LOG_LINES) work.log.push(line);
}

function startInstance(): void {
  instance = Instance.start(setup, { file, log, writeFrame: (avFrame) => frames.write(avFrame), mayGoOn, mayGoOnNow });
  instance.then(
    () => send({ type: 'started' }),
    () => {
      // The next job reports the failure.
    },
  );
}

async function run(job: Job): Promise<Reply> {
  work = { log: [], marks: job.logMarks, isCancelled: false, wasCut: false };
  file.beginJob(job.omission);
  frames.beginJob();
  try {
    const files = await (await instance).run(job);
    return { files, log: work.log.join('\n'), wasCut: work.wasCut, missingBlock: file.missingBlock };
  } catch (error) {
    return { files: [], log: '', crash: String(error), missingBlock: file.missingBlock };
  }
}

async function answer(job: Job): Promise<void> {
  const reply = await run(job);
  const buffers = reply.files.map(({ buffer }) => buffer);
  send({ type: 'reply', reply }, buffers);
}

onmessage = ({ data }: MessageEvent<ToWorker>): void => {
  switch (data.type) {
    case 'setup':
      setup = data.setup;
      file = new InputFile(setup.file);
      startInstance();
      break;
    case 'job':
      void answer(data.job);
      break;
    case 'cancel':
      work.isCancelled = true;
      file.cancelWait();
      break;
    case 'frame-taken':
      frames.untaken--;
      break;
    case 'spare-buffer':
      frames.addSpare(data.pixels);
      break;

    case 'block':
      file.give(data.index, data.bytes);
  }
  messages.wake();
};
