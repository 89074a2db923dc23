import { Controller, Get } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Endpoint } from '../http/endpoint';
import { JsonField } from '../validation/fields';
import { Signer, type PublicKey } from './signer';

class KeySet {
  @JsonField({ list: true, description: 'RFC 7517 keys' }) keys!: PublicKey[];
}

@ApiTags('Service')
@Controller('.well-known')
export class SigningController {
  constructor(private readonly signer: Signer) {}

  @Get('jwks.json')
  @Endpoint({ roles: 'public', summary: 'The keys that check receipts', reply: KeySet })
  keySet(): KeySet {
    return { keys: this.signer.publicKeys };
  }
}
