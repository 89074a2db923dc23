import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';

/** One connection through a switch. */
export class Link {
  /** Nothing passes either way, not even the close. */
  isSilent = false;
  /** Gets the database's answers in place of the instance. */
  divert: (() => void) | undefined;

  constructor(
    private readonly near: Socket,
    private readonly far: Socket,
    onSent: (link: Link, bytes: Buffer) => void,
  ) {
    near.on('data', (bytes) => {
      if (this.isSilent) return;
      far.write(bytes);
      onSent(this, bytes);
    });
    far.on('data', (bytes) => {
      if (this.divert) this.divert();
      else if (!this.isSilent) near.write(bytes);
    });
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      const passOn = () => this.isSilent || to.destroySoon();
      from.setNoDelay().on('error', passOn).on('end', passOn).on('close', passOn);
    }
  }

  cut() {
    this.near.destroy();
    this.far.destroy();
  }
}

const switches: Switch[] = [];
afterAll(() => switches.forEach((each) => each.stop()));

/** One address that leads to whichever database is the primary, over a network that can fail. */
export class Switch {
  port: number;
  onSent: (link: Link, bytes: Buffer) => void = () => undefined;
  readonly links = new Set<Link>();
  private isSilent = false;
  private readonly server = createServer({ allowHalfOpen: true }, (near) => {
    const far = connect({ port: this.target, host: '127.0.0.1', allowHalfOpen: true });
    const link = new Link(near, far, (...sent) => this.onSent(...sent));
    link.isSilent = this.isSilent;
    this.links.add(link);
    near.once('close', () => link.isSilent || this.links.delete(link));
  });

  constructor(public target: number) {
    switches.push(this);
  }

  async start() {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    this.port = (this.server.address() as AddressInfo).port;
    return this;
  }

  /** Drops every packet, and closes nothing. */
  silence() {
    this.isSilent = true;
    for (const link of this.links) link.isSilent = true;
  }

  /** New connections work again. Those that were silenced stay so. */
  restore() {
    this.isSilent = false;
  }

  stop() {
    this.server.close();
    for (const link of this.links) link.cut();
  }
}
