import type { EntityManager } from 'typeorm';
import { interconnectorNamed, pathOf, type Fault } from '#domain';
import { InterconnectorRecord } from './interconnector.entity';

/** The codes of the installation's interconnectors. */
export class KnownLinks {
  private constructor(private readonly codes: readonly string[]) {}

  static async load(manager: EntityManager): Promise<KnownLinks> {
    const links = await manager.find(InterconnectorRecord, { order: { position: 'ASC' } });
    return new KnownLinks(links.map(({ code }) => code));
  }

  faultsOf({ interconnectors = [] }: { interconnectors?: string[] }, at = ''): Fault[] {
    return interconnectors.flatMap((link, index) => {
      if (this.codes.includes(link)) return [];
      const code = interconnectorNamed(link);
      return {
        path: pathOf(at, 'interconnectors', index),
        code: 'unknown-interconnector',
        message: code ? `must be written ${code}` : `must be one of: ${this.codes.join(', ')}`,
      };
    });
  }
}
