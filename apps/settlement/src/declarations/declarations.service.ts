import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { intervalFaults, organisationOfOwner, Refusal, type Fault } from '#domain';
import { Clock, insertRow, KnownLinks, newestFirst, pageOf, positionOf } from '#platform';
import type { Caller, Draft, Page, Write } from '#platform';
import type { Declaration, DeclarationType, LinkQuery, Scope } from './declaration.dto';
import { DeclarationRecord } from './declaration.entity';

function viewOf({ position: id, ...declaration }: DeclarationRecord): Declaration {
  return { id, ...declaration };
}

@Injectable()
export class DeclarationsService {
  constructor(
    private readonly database: DataSource,
    private readonly clock: Clock,
  ) {}

  async declare(
    write: Write,
    caller: Caller,
    type: DeclarationType,
    draft: Draft<Scope>,
    faults: readonly Fault[] = [],
  ): Promise<Declaration> {
    const { manager } = write;
    const { interconnector, start, end, ...terms } = draft.accept([
      ...(await KnownLinks.load(manager)).faultsOfOne(draft.sound.interconnector),
      ...intervalFaults(draft.sound),
      ...faults,
    ]);
    const made = await this.clock.stamp(manager, caller);
    const given = { type, interconnector, start, end, terms, made, withdrawn: null };
    const record = await insertRow(manager, DeclarationRecord, given);
    // A declaration can take compensation away and leave no line to show it.
    const also = organisationOfOwner(interconnector);
    write.record(
      'declaration.made',
      { declaration: record.position, type, interconnector },
      { also },
    );
    return viewOf(record);
  }

  async withdraw(write: Write, caller: Caller, id: string): Promise<Declaration> {
    const { manager } = write;
    const where = { position: positionOf(id) };
    const record = await manager.findOne(DeclarationRecord, {
      where,
      lock: { mode: 'pessimistic_write' },
    });
    if (!record) throw new Refusal('not-found', `There is no declaration ${id}.`);
    if (record.withdrawn) return viewOf(record);
    const withdrawn = await this.clock.stamp(manager, caller);
    await manager.update(DeclarationRecord, where, { withdrawn });
    const also = organisationOfOwner(record.interconnector);
    write.record('declaration.withdrawn', { declaration: record.position }, { also });
    return viewOf({ ...record, withdrawn });
  }

  async list(caller: Caller, query: LinkQuery): Promise<Page<Declaration>> {
    const wanted = newestFirst(query, {
      interconnector: caller.interconnector ?? query.interconnector,
    });
    return pageOf(await this.database.manager.find(DeclarationRecord, wanted), query, viewOf);
  }
}
