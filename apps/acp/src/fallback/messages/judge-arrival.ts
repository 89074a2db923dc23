import { judgeMessage, judgeMessageWithDns, type Judgement, type MailContext } from '#formats';
import { Offloaded, Overrun } from '#platform';

const JUDGE = new Offloaded(require.resolve('#formats'), 'mail');
const HEAD_BYTES = 65_536;

/** In a worker process, since anyone can send mail. One that takes too much is held for the trader. */
export async function judgeArrival(
  raw: Buffer,
  context: Omit<MailContext, 'lookUpKey'>,
  dns: string | undefined,
): Promise<Judgement> {
  try {
    return await JUDGE.run(judgeMessageWithDns, [raw, context, dns]);
  } catch (error) {
    if (!(error instanceof Overrun)) throw error;
    const unreadable = `it needs more than the limit of ${error.allowed}`;
    const lookUpKey = (): Promise<string[][]> => Promise.resolve([]);
    return judgeMessage(raw.subarray(0, HEAD_BYTES), { ...context, lookUpKey, unreadable });
  }
}
