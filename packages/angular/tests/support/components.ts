// The components of the conformance suite.
import { component } from './angular.js'
import { ChangeDetectionStrategy, computed, input } from '@angular/core'
import { FormsModule } from '@angular/forms'
import { injectLocalStore, injectPath, injectPromise, injectSelector, injectSnapshot } from '@frond/angular'
import { proxyOf } from '@frond/core'
import { shallowEqual } from '@frond/core/adapter'

const changeDetection = ChangeDetectionStrategy.OnPush

/** A component with a required input for each name, and the fields that `setUp` gives. */
function define(selector: string, inputs: string[], template: string, setUp, imports: any[] = []) {
  return component(
    { selector, inputs, template, imports, changeDetection },
    class {
      constructor() {
        for (const name of inputs) this[name] = /^(arg|equals)$/.test(name) ? input() : input.required()
        Object.assign(this, setUp(this))
      }
    },
  )
}

/** In development Angular runs a template twice, so `show` is called, and counted, in a computed. */
const shown = (show, value) => ({ text: computed(() => show()(value())) })

const Row = define('app-row', ['row', 'show'], '<li>{{ text() }}</li>', ({ row, show }) => ({
  text: injectSelector(() => show()(row())),
}))

export const components = {
  // Templates do not track stores, so this reads in a selector.
  Reader: define('app-reader', ['store', 'arg', 'show'], '<p>{{ text() }}</p>', ({ store, arg, show }) => ({
    text: injectSelector(() => show()(store(), arg())),
  })),
  List: define(
    'app-list',
    ['store', 'show'],
    '<ul>@for (row of state().rows; track row.id) { <app-row [row]="proxyOf(row)" [show]="show()" /> }</ul>',
    ({ store }) => ({ state: injectSnapshot(store), proxyOf }),
    [Row],
  ),
  Snapshot: define('app-snapshot', ['store', 'show'], '<p>{{ text() }}</p>', ({ store, show }) =>
    shown(show, injectSnapshot(store)),
  ),
  Selector: define('app-selector', ['selector', 'arg', 'equals', 'show'], '<p>{{ text() }}</p>', (self) => {
    const equals = (previous, next) => (self.equals() ?? shallowEqual)(previous, next)
    return shown(
      self.show,
      injectSelector(() => self.selector()(self.arg()), { equals }),
    )
  }),
  Field: define(
    'app-field',
    ['store', 'path'],
    '<input [(ngModel)]="text" />',
    ({ store, path }) => ({ text: injectPath<any, any>(store, path) }),
    [FormsModule],
  ),
  Promised: define('app-promised', ['selector', 'arg', 'show'], '<p>{{ text() }}</p>', (self) =>
    shown(
      self.show,
      injectPromise(() => self.selector()(self.arg())),
    ),
  ),
  Counter: define(
    'app-counter',
    ['init', 'label'],
    '<button (click)="increment()">{{ label() }}{{ state().count }}</button>',
    ({ init }) => {
      const state = injectLocalStore(() => init()())
      return { state, increment: () => state.store.count++ }
    },
  ),
}
