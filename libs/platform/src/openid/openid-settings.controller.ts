import { Controller, Delete, Get, Put } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { DataSource } from 'typeorm';
import { Endpoint } from '../http/endpoint';
import { ValidBody } from '../validation/parameters';
import { InWrite, Write } from '../writes/write';
import { OpenIdSettingsService } from './openid-settings.service';
import { OpenIdChoices, OpenIdSettings } from './openid.dto';

const ADMIN = { roles: ['admin'], reply: OpenIdSettings } as const;

@ApiTags('Signing in')
@Controller('v1/openid-settings')
export class OpenIdSettingsController {
  constructor(
    private readonly database: DataSource,
    private readonly settings: OpenIdSettingsService,
  ) {}

  @Get()
  @Endpoint({ ...ADMIN, roles: ['admin', 'auditor'], summary: "The staff's OpenID provider" })
  read(): Promise<OpenIdSettings> {
    return this.settings.read(this.database.manager);
  }

  @Put()
  @Endpoint({ ...ADMIN, summary: 'Set the OpenID provider', secretInputs: ['clientSecret'] })
  save(
    @InWrite() write: Write,
    @ValidBody(OpenIdChoices) chosen: OpenIdChoices,
  ): Promise<OpenIdSettings> {
    return this.settings.save(write, chosen);
  }

  @Delete()
  @Endpoint({ ...ADMIN, summary: 'Turn single sign-on off, and end its sessions' })
  remove(@InWrite() write: Write): Promise<OpenIdSettings> {
    return this.settings.remove(write);
  }
}
