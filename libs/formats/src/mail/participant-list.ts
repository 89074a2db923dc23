import { z } from 'zod';
import { bidPriceValue, instantValue, parseCase } from '#domain';

const name = z.string().min(1);
const lowerCase = name.transform((text) => text.toLowerCase());
const address = z
  .email({ pattern: /^[^\s<>,;"]+@[^\s<>,;"]+$/ })
  .transform((text) => text.toLowerCase());

const participantListSchema = z.object({
  kind: z.literal('participant-list'),
  exportedAt: instantValue,
  mailboxes: z.array(z.object({ name, address, inUse: z.boolean(), authservId: name.nullable() })),
  links: z.array(name),
  settings: z.object({
    priceCap: bidPriceValue,
    priceFloor: bidPriceValue,
    maxVolumeMw: z.int().nullable(),
    maxBidsPerLot: z.int(),
  }),
  participants: z.array(
    z.object({
      code: z.string().regex(/^[A-Z0-9][A-Z0-9_-]*$/),
      name,
      status: z.enum(['onboarding', 'registered', 'suspended']),
      interconnectors: z.array(name),
      emailDomains: z.array(lowerCase),
      fallbackAddresses: z.array(address),
      recipients: z.array(address),
      dkimKeys: z.array(z.object({ domain: lowerCase, selector: lowerCase, record: name })),
    }),
  ),
});

/** What `tieline fallback` needs to know of the market. It holds no secret. */
export type ParticipantList = z.infer<typeof participantListSchema>;

/** Throws a `CaseError` that names the faulty fields. */
export function parseParticipantList(input: unknown): ParticipantList {
  return parseCase(participantListSchema, input);
}
