import { xmlFilesIn } from '#formats';
import type { Reply } from './publisher';

/** The text of an acknowledgement, which is all that tells "no data" from an error. */
export function reasonOf({ body }: Reply): string | undefined {
  const start = body.toString('utf8', 0, 20_000);
  if (!/<(\w+:)?Acknowledgement_MarketDocument/.test(start)) return undefined;
  const texts = [...start.matchAll(/<(?:\w+:)?text>([^<]*)</g)].map(([, text = '']) => text.trim());
  return texts.join('; ') || 'an acknowledgement with no reason';
}

/** An archive that is damaged or too large gives none. The reader then refuses it, and says why. */
function documentsOf(body: Buffer): Buffer[] {
  if (body.toString('latin1', 0, 2) !== 'PK') return [body];
  try {
    return xmlFilesIn(body);
  } catch {
    return [];
  }
}

export function seriesCountOf({ body }: Reply): number {
  const ends = documentsOf(body).flatMap(
    (document) => document.toString('latin1').match(/<\/(\w+:)?TimeSeries>/g) ?? [],
  );
  return ends.length;
}
