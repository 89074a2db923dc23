import type { EntityManager } from 'typeorm';
import { interconnectorNamed, pathOf, Refusal, type Fault } from '#domain';
import { InterconnectorRecord } from './interconnector.entity';

/** The codes of the installation's interconnectors. */
export class KnownLinks {
  private constructor(readonly codes: readonly string[]) {}

  static async load(manager: EntityManager): Promise<KnownLinks> {
    const links = await manager.find(InterconnectorRecord, { order: { position: 'ASC' } });
    return new KnownLinks(links.map(({ code }) => code));
  }

  faultsOf({ interconnectors = [] }: { interconnectors?: string[] }, at = ''): Fault[] {
    return interconnectors.flatMap((link, index) =>
      this.faultsOfOne(link, pathOf(at, 'interconnectors', index)),
    );
  }

  faultsOfOne(link: string | undefined, path = 'interconnector'): Fault[] {
    if (link === undefined || this.codes.includes(link)) return [];
    const code = interconnectorNamed(link);
    const message = code ? `must be written ${code}` : `must be one of: ${this.codes.join(', ')}`;
    return [{ path, code: 'unknown-interconnector', message }];
  }
}

export async function findLink(
  manager: EntityManager,
  code: string,
): Promise<InterconnectorRecord> {
  const link = await manager.findOneBy(InterconnectorRecord, { code });
  if (!link) throw new Refusal('not-found', `There is no interconnector ${code}.`);
  return link;
}
