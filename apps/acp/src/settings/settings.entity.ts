import { Entity, type EntityManager } from 'typeorm';
import { Refusal, type DecimalText } from '#domain';
import { Stored } from '#platform';
import type { Caps } from './caps';

@Entity({ schema: 'acp', name: 'settings' })
export class SettingsRecord implements Caps {
  @Stored('boolean', { primary: true }) onlyRow!: boolean;
  @Stored('boolean') tradeAuctions!: boolean;
  @Stored('boolean') capacityAuctions!: boolean;
  @Stored('numeric') priceCap!: DecimalText;
  @Stored('numeric') priceFloor!: DecimalText;
  @Stored('integer', { nullable: true }) maxVolumeMw!: number | null;
  @Stored('integer') maxBidsPerLot!: number;
  @Stored('boolean') publishBids!: boolean;
  @Stored('double precision') deliveryToleranceMw!: number;
  @Stored('integer') nominationGateMinutes!: number;
  @Stored('integer') notificationWarningMinutes!: number;
}

export type Settings = Omit<SettingsRecord, 'onlyRow'>;

export async function loadSettings(manager: EntityManager): Promise<Settings> {
  const { onlyRow, ...settings } = await manager.findOneByOrFail(SettingsRecord, { onlyRow: true });
  return settings;
}

/** Only opening is refused, so an auction that is under way can be finished. */
export async function assertMarketOn(
  manager: EntityManager,
  market: 'trade' | 'capacity',
): Promise<void> {
  if ((await loadSettings(manager))[`${market}Auctions`]) return;
  throw new Refusal('market-off', `The setting ${market}Auctions is off.`);
}
