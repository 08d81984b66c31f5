/** Stands for a module that is loaded when one of its functions is first called, so that the first table does not wait for it. */
export const lazy = <Module extends object>(load: () => Promise<Module>): Module =>
  new Proxy({} as Module, {
    get:
      (_, name) =>
      async (...values: unknown[]) =>
        ((await load())[name as keyof Module] as (...values: unknown[]) => unknown)(...values),
  });
