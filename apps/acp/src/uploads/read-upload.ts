import { isLightFile, UnreadableFile } from '#formats';
import { Offloaded } from '#platform';

const READERS = new Offloaded(require.resolve('#formats'), 'bidding', [UnreadableFile]);

/** Runs one of `#formats`' readers: at once for a small file, and otherwise in a worker process. */
export function readUpload<Options, Result>(
  read: (content: Uint8Array, options: Options) => Promise<Result>,
  content: Buffer,
  options: NoInfer<Options>,
): Promise<Result> {
  return READERS.run(read, [content, options], { isLight: isLightFile(content) });
}
