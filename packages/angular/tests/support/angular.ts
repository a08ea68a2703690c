// Components are compiled as the tests run. integration/angular builds an app with Angular's own compiler.
import '@angular/compiler'
import {
  Component,
  createComponent,
  ErrorHandler,
  Input,
  provideZonelessChangeDetection,
  runInInjectionContext,
  createEnvironmentInjector,
} from '@angular/core'
import { createApplication } from '@angular/platform-browser'
import { afterAll, beforeAll } from 'vitest'

/** Makes a component. `inputs` names its signal inputs, which only the build-time compiler finds by itself. */
export function component(metadata: Omit<Component, 'inputs'> & { inputs?: string[] }, type) {
  const { inputs = [], ...rest } = metadata
  for (const name of inputs) Input({ isSignal: true } as Input)(type.prototype, name)
  return Component(rest)(type)
}

/** Starts an application for the tests of one file or group. Nothing here asks it to look for changes. */
export function startApplication(changeDetection = provideZonelessChangeDetection()) {
  let application
  beforeAll(async () => {
    application = await createApplication({ providers: [changeDetection, ErrorHandler] })
  })
  afterAll(() => application.destroy())

  return {
    mount(type, inputs = {}, container: Element = document.body) {
      const reference = createComponent<any>(type, { environmentInjector: application.injector })
      const element: HTMLElement = container.appendChild(reference.location.nativeElement)
      const update = (next) => Object.entries(next).forEach((entry) => reference.setInput(...entry))
      update(inputs)
      application.attachView(reference.hostView)
      return { element, instance: reference.instance, update, unmount: () => reference.destroy() }
    },

    async act(work: () => unknown = () => {}) {
      await work()
      // A settled promise reaches its store a few microtasks later, and only then has Angular work to wait for.
      await new Promise((resolve) => setTimeout(resolve))
      await application.whenStable()
    },

    /** Calls `create` as a service's constructor would be called. */
    inService<T>(create: () => T): [result: T, destroy: () => void] {
      const injector = createEnvironmentInjector([], application.injector)
      return [runInInjectionContext(injector, create), () => injector.destroy()]
    },
  }
}
