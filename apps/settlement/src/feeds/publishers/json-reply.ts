import type { ZodType } from 'zod';
import { CallFailed, describeReply } from '../fetching/failures';
import type { Call, Reply } from './publisher';

function jsonOf({ body }: Reply): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(body));
  } catch {
    return undefined;
  }
}

/** The part of a reply that says what to ask for next. Values are left to the file readers. */
export function outlineOf<Outline>(call: Call, reply: Reply, shape: ZodType<Outline>): Outline {
  const outline = shape.safeParse(jsonOf(reply));
  if (reply.status === 200 && outline.success) return outline.data;
  throw new CallFailed(call, `the reply is not the list asked for (${describeReply(reply)})`);
}
