import { canFeed } from '../../mse/media-feed.js';
import type { Producer, SourceBufferWriter } from '../../mse/producer.js';
import type { BackendContext, Playback } from '../../player/backend.js';
import { lacksStatedAudio } from '../../probe/cut-short-audio.js';
import { infoOrThrow } from '../../probe/media-info.js';
import { openMp3, PRE_ROLL_FRAMES, type Mp3File } from '../../probe/mp3/mp3-file.js';
import { offerText } from '../../tracks/file-text.js';
import { joinBytes } from '../../util/bytes.js';
import { MsePlayback } from '../../video/mse-playback.js';

const BARE_TYPE = 'audio/mpeg';
/** Firefox takes MP3 only in a container. */
const MP4_TYPE = 'audio/mp4; codecs="mp3"';
const LEAD_SECONDS = 30;
const PIECE_BYTES = 32 * 1024;

interface FrameWriter {
  write(frames: readonly Uint8Array[], time: number): Promise<void>;
  close?(): Promise<void>;
}

function bareWriter(buffer: SourceBufferWriter): FrameWriter {
  return {
    write(frames, time): Promise<void> {
      buffer.noteKeyFrame(time);
      return buffer.append(joinBytes(frames), time);
    },
  };
}

async function producerOf(file: Mp3File, type: string, lacksBytes: boolean): Promise<Producer> {
  const duration = await file.measure();
  const muxer = type === MP4_TYPE ? await import('./mp3-in-mp4.js') : undefined;
  return {
    duration,
    hasExactEnd: lacksBytes,
    offset: file.delay,
    types: [type],
    lead: LEAD_SECONDS,
    async produce(from, [buffer], signal): Promise<number> {
      const writer: FrameWriter = muxer?.mp4Writer(file.format, type, buffer!, signal) ?? bareWriter(buffer!);
      const first = Math.floor(from / file.frameSeconds) - PRE_ROLL_FRAMES;
      let place = await file.locate(first, signal);
      for (;;) {
        const piece = await file.read(place, PIECE_BYTES, signal);
        if (!piece) break;
        const skipped = Math.max(0, first - piece.frame);
        place = piece.next;
        if (skipped < piece.frames.length)
          await writer.write(piece.frames.slice(skipped), (piece.frame + skipped) * file.frameSeconds);
        await buffer!.room(place.frame * file.frameSeconds);
      }
      await writer.close?.();
      buffer!.finish();
      return place.isEstimate && !lacksBytes ? duration : place.frame * file.frameSeconds;
    },
  };
}

/** Plays an MP3 with exact seeks. Other MPEG audio, and other formats that begin with ID3, go to Mediabunny. */
export async function open(context: BackendContext): Promise<Playback> {
  const info = infoOrThrow(await context.file.probe());
  const resource = await context.file.resource();
  const type = [BARE_TYPE, MP4_TYPE].find(canFeed);
  await resource.openRandomAccess(context.signal);
  const file = type && (await openMp3(resource));
  if (!file) return (await import('./remux.js')).open(context);
  const lacksBytes = await lacksStatedAudio(resource.reader(context.signal));
  const playback = await new MsePlayback(context, await producerOf(file, type, lacksBytes)).open();
  await offerText(playback, info, 0);
  return playback;
}
