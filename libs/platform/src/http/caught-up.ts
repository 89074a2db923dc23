import { Inject, Injectable, UseGuards, type CanActivate, type Type } from '@nestjs/common';

interface BackgroundWork {
  catchUp(): Promise<void>;
}

/**
 * Brings background work up to date, so that no reply lacks what has happened. A guard runs before
 * a write takes its connection: from inside, a burst of writes would each wait for a second one.
 */
export function caughtUp(type: Type<BackgroundWork>): ClassDecorator & MethodDecorator {
  @Injectable()
  class CaughtUpGuard implements CanActivate {
    constructor(@Inject(type) private readonly work: BackgroundWork) {}

    async canActivate(): Promise<boolean> {
      await this.work.catchUp();
      return true;
    }
  }
  // Nest tells guards apart by name.
  return UseGuards(Object.defineProperty(CaughtUpGuard, 'name', { value: `${type.name}Guard` }));
}
