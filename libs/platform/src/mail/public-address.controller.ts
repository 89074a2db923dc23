import { Controller, Get, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { STAFF } from '#domain';
import { Endpoint } from '../http/endpoint';
import { ChoiceField, TextField } from '../validation/fields';
import { ValidBody } from '../validation/parameters';
import { InWrite, Write } from '../writes/write';
import { ADDRESS_SOURCES, PUBLIC_URL, PublicAddress, type AddressSource } from './public-address';

class PublicAddressSetting {
  @TextField({ optional: true, format: PUBLIC_URL, description: 'Left out, it is unset' })
  url?: string;
}

class PublicAddressInForce {
  @TextField() url!: string;
  @ChoiceField(ADDRESS_SOURCES) source!: AddressSource;
}

@ApiTags('Mail')
@Controller('v1/public-address')
export class PublicAddressController {
  constructor(
    private readonly database: DataSource,
    private readonly address: PublicAddress,
  ) {}

  @Get()
  @Endpoint({ roles: STAFF, summary: 'Where links in mail lead', reply: PublicAddressInForce })
  read(): Promise<PublicAddressInForce> {
    return this.address.read(this.database.manager);
  }

  @Put()
  @Endpoint({ roles: ['admin'], summary: 'Set where links lead', reply: PublicAddressInForce })
  async save(
    @InWrite() write: Write,
    @ValidBody(PublicAddressSetting) given: PublicAddressSetting,
  ): Promise<PublicAddressInForce> {
    const url = given.url === undefined ? null : new URL(given.url).origin;
    await write.manager.query('UPDATE platform.mail_settings SET public_address = $1', [url]);
    write.record('public-address.saved', { url });
    return this.address.read(write.manager);
  }
}
