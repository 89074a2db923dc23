import { Controller, Get, Patch } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { changesOf, MAX_BIDS_PER_SET, ROLES, type DecimalText } from '#domain';
import { BidPriceField, Draft, DraftBody, Endpoint, FlagField } from '#platform';
import { InWrite, lock, NumberField, WholeField, Write } from '#platform';
import { PRICE_CAP, PRICE_FLOOR, priceRangeFaults, VolumeCap } from './caps';
import { loadSettings, SettingsRecord, type Settings } from './settings.entity';

const LEAD_TIME = { optional: true, min: 0, max: 7 * 24 * 60 };

class MarketSettings extends VolumeCap {
  @FlagField({ optional: true, description: 'Whether trade auctions can be opened' })
  tradeAuctions?: boolean;

  @FlagField({ optional: true, description: 'Whether capacity auctions can be opened' })
  capacityAuctions?: boolean;

  @BidPriceField({ optional: true, description: PRICE_CAP }) priceCap?: DecimalText;
  @BidPriceField({ optional: true, description: PRICE_FLOOR }) priceFloor?: DecimalText;

  @WholeField({ optional: true, min: 1, max: MAX_BIDS_PER_SET, description: 'For a participant' })
  maxBidsPerLot?: number;

  @FlagField({ optional: true, description: 'Opens the bids of every closed auction to anyone' })
  publishBids?: boolean;

  @NumberField({ optional: true, min: 0, max: 100, description: 'For converted nominations' })
  deliveryToleranceMw?: number;

  @WholeField({ ...LEAD_TIME, description: 'Before a half hour, when requests for it end' })
  nominationGateMinutes?: number;

  @WholeField({ ...LEAD_TIME, description: 'Before a half hour that Elexon has not accepted' })
  notificationWarningMinutes?: number;
}

@ApiTags('Settings')
@Controller('v1/settings')
export class SettingsController {
  constructor(private readonly database: DataSource) {}

  @Get()
  @Endpoint({ roles: ROLES, summary: "The market's settings", reply: MarketSettings })
  read(): Promise<Settings> {
    return loadSettings(this.database.manager);
  }

  @Patch()
  @Endpoint({ roles: ['admin'], summary: 'Change some settings', reply: MarketSettings })
  async change(
    @InWrite() write: Write,
    @DraftBody(MarketSettings) draft: Draft<MarketSettings>,
  ): Promise<Settings> {
    await lock(write.manager, 'settings');
    const current = await loadSettings(write.manager);
    const isRangeKnown = !draft.isFaulty('priceCap') && !draft.isFaulty('priceFloor');
    const settings = { ...current, ...draft.sound };
    const changes = changesOf(
      current,
      draft.accept(isRangeKnown ? priceRangeFaults(settings) : []),
    );
    if (changes.length > 0) {
      await write.manager.update(SettingsRecord, { onlyRow: true }, settings);
      write.record('settings.changed', { changes }, { also: 'participants' });
    }
    return settings;
  }
}
