import type { Notice } from '#domain';
import { titleOf } from '../event-catalogue';
import { CAPACITY_WORDINGS } from './capacity';
import { FALLBACK_WORDINGS } from './fallback';
import { fieldLines, ukTime } from './phrases';
import { SETTLEMENT_WORDINGS } from './settlement';
import { TRADING_WORDINGS } from './trading';
import type { Wording, Wordings } from './wording';

const WORDINGS: Wordings = {
  ...TRADING_WORDINGS,
  ...FALLBACK_WORDINGS,
  ...CAPACITY_WORDINGS,
  ...SETTLEMENT_WORDINGS,
};
const NAMING_FIELDS = ['trade', 'auction', 'invoice', 'statement', 'participant', 'interconnector'];

function plainWording({ type, data }: Notice): Wording {
  const fields = new Map<string, unknown>(Object.entries(data));
  const name = NAMING_FIELDS.map((field) => fields.get(field)).find((v) => typeof v === 'string');
  const title = titleOf(type);
  return {
    subject: name === undefined ? title : `${title}: ${name}`,
    lines: [`${title}.`, '', ...fieldLines(data)],
  };
}

function wordingOf(notice: Notice): Wording {
  const word = WORDINGS[notice.type] as ((data: object) => Wording) | undefined;
  try {
    return word?.(notice.data) ?? plainWording(notice);
  } catch {
    // An older entry may lack a field, and must not hold up every notice behind it.
    return plainWording(notice);
  }
}

/** Plain text only, so that nothing a user wrote can become markup. */
export function noticeMail(
  notice: Notice,
  site: { url: string; sandbox: boolean },
): { subject: string; text: string } {
  const { subject, lines, path = '/' } = wordingOf(notice);
  const isTest = 'test' in notice.data && notice.data.test;
  const text = [
    ...(site.sandbox ? ['This is from a sandbox. Nothing in it is real.', ''] : []),
    ...(isTest ? ['This is a test auction. Nothing is delivered or paid for.', ''] : []),
    ...lines,
    '',
    `${site.url}${path}`,
    '',
    '-- ',
    `Tieline notice ${notice.seq}, ${ukTime(notice.at)}. Times are UK times.`,
    `You chose this email, and can stop it at ${site.url}/notices`,
  ];
  return {
    subject: `${site.sandbox ? '[Sandbox] ' : ''}${isTest ? '[Test] ' : ''}${subject}`,
    text: `${text.join('\n')}\n`,
  };
}
