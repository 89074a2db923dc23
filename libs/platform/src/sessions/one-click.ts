import type { IncomingHttpHeaders } from 'node:http';
import type { SandboxOptions } from '../installation/installation';

const LOOPBACK = /^(localhost|127(\.\d+){3}|::1|\[::1\](:\d+)?|(localhost|127(\.\d+){3}):\d+)$/i;

interface Start {
  host: string;
  sandbox?: SandboxOptions;
  oneClickSignIn?: boolean;
}

/** Whether anybody may sign in as anybody. Never outside a sandbox. */
export class OneClick {
  readonly demo: boolean;
  private readonly reach: 'nobody' | 'this-machine' | 'everyone' = 'nobody';

  constructor(isSandbox: boolean, { host, sandbox, oneClickSignIn }: Start) {
    this.demo = sandbox?.invented === true;
    if (!isSandbox || oneClickSignIn === false) return;
    if (this.demo || oneClickSignIn) this.reach = 'everyone';
    else if (LOOPBACK.test(host)) this.reach = 'this-machine';
  }

  get isOn(): boolean {
    return this.reach !== 'nobody';
  }

  get isForEveryone(): boolean {
    return this.reach === 'everyone';
  }

  /** A proxy can bring the world to a loopback address, and shows it in these headers. */
  isOfferedTo(headers: IncomingHttpHeaders): boolean {
    if (this.reach !== 'this-machine') return this.isOn;
    const isProxied = Object.keys(headers).some((name) =>
      /^(forwarded|via|x-real-ip|x-forwarded-.*)$/.test(name),
    );
    return !isProxied && LOOPBACK.test(headers.host ?? '');
  }
}
