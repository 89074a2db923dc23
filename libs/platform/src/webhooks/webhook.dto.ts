import type { Instant, Organisation } from '#domain';
import { EventChoiceField } from '../notices/event-catalogue';
import { FlagField, InstantField, TextField, TextListField } from '../validation/fields';
import { WholeField } from '../validation/fields';

export class WebhookSettings {
  @TextField({ example: 'https://acme.example/tieline' }) url!: string;
  @EventChoiceField() events!: string[];
}

class WebhookFacts {
  @WholeField() id!: number;
  @TextListField() events!: string[];
  @InstantField() createdAt!: Instant;
}

export class Webhook extends WebhookFacts {
  @TextField() url!: string;
}

export class WebhookWithSecret extends Webhook {
  @TextField({ optional: true, description: 'Shown once. A repeated request leaves it out' })
  secret?: string;
}

/** Without the path, which often holds a token. */
export class WebhookOfUser extends WebhookFacts {
  @TextField() host!: string;
  @TextField({ description: "The key's or the person's name" }) user!: string;
  @TextField() organisation!: Organisation;
  @FlagField({ description: 'Whether its user still has access' }) active!: boolean;
}
