import { ErrorDetails, Events, PlaylistLevelType, type ErrorData, type default as Hls } from 'hls.js';

export const isLostSegment = ({ details }: ErrorData): boolean =>
  details === ErrorDetails.FRAG_LOAD_ERROR || details === ErrorDetails.FRAG_LOAD_TIMEOUT;

/**
 * The engine counts the failed tries of all tracks together, and forgets them only when more of the video has come.
 * While that is buffered, a few unrelated failures of audio or subtitles would end the stream.
 */
export function keepTriesApart(hls: Hls): void {
  let failuresOfSound = 0;
  function forget(failures: number): void {
    const level = hls.loadLevelObj;
    if (level) level.fragmentError = Math.max(0, level.fragmentError - failures);
  }

  hls.on(Events.ERROR, (_, data) => {
    if (!isLostSegment(data)) return;
    if (data.frag?.type === PlaylistLevelType.AUDIO) failuresOfSound++;
    // Their controller has a count of its own.
    if (data.frag?.type === PlaylistLevelType.SUBTITLE) forget(1);
  });
  hls.on(Events.FRAG_LOADED, (_, { frag }) => {
    if (frag.type !== PlaylistLevelType.AUDIO) return;
    forget(failuresOfSound);
    failuresOfSound = 0;
  });
}
