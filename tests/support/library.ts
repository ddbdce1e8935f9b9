/** An installed package named `kit`, for the cases that need a library. */
export const LIBRARY = {
  "node_modules/kit/package.json": '{ "name": "kit", "type": "module", "types": "index.d.ts" }',
  "node_modules/kit/index.d.ts": `
    export declare class Widget {
      visible: boolean;
      children: Widget[];
      parent(): Widget;
      render(): string;
      isShown(): boolean;
      hide(): void;
    }
    export declare class Panel extends Widget { dock(): void }
    export interface Guard { allows(path: string): boolean }
    export declare class Stream<T> {
      pipe<U>(step: (value: T) => U): Stream<U>;
      subscribe(listener: (value: T) => void): { unsubscribe(): void };
    }
    export declare function open(): Widget;
    export declare function managed(target: unknown, context: unknown): void;
    export declare function expect(subject: unknown): {
      toBe(value: unknown): void;
      toThrow(): void;
      toHaveBeenCalled(): void;
    };
    export declare const assert: { throws(action: () => void): void; rejects(action: () => Promise<void>): void };
    export type Mock<F extends (...args: never[]) => unknown> = F & {
      mock: { calls: Parameters<F>[] };
      mockReturnValue(value: ReturnType<F>): Mock<F>;
    };
    export type Mocked<T> = { [K in keyof T]: T[K] extends (...args: never[]) => unknown ? Mock<T[K]> : T[K] } & T;
    export declare function fn<F extends (...args: never[]) => unknown = () => void>(body?: F): Mock<F>;
    export declare function mocked<T>(): Mocked<T>;
  `,
};

/** Enough of JSX for a `.tsx` case to compile. */
export const JSX_TYPES = {
  "jsx.d.ts": `declare namespace JSX {
    interface Element { readonly tag: string }
    interface IntrinsicElements { [name: string]: Record<string, unknown> }
  }`,
};
