// The page that packages/core/conformance/browser/page.js describes, and a part that hydrates on a click.
import { NgClass } from '@angular/common'
import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core'
import { FormsModule } from '@angular/forms'
import { injectLocalStore, injectPath, injectPromise, injectSelector, injectSnapshot } from '@frond/angular'
import type { Snapshot } from '@frond/core'
import { STORE, type Store } from './store'

@Component({
  selector: 'app-bed',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: '<figure><img [attr.src]="bed().photo" alt="" />{{ bed().name }}</figure>',
})
export class Bed {
  readonly bed = input.required<Snapshot<Store['beds'][number]>>()
}

@Component({
  selector: 'app-garden',
  imports: [Bed],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <section>
      @for (bed of state().beds; track bed.id) {
        <app-bed [bed]="bed" />
      }
      <output>{{ state().dryBeds }} dry, {{ state().tools.get('trowel') }} trowels</output>
      @if (state().note; as note) {
        <aside>{{ note.text }}</aside>
      }
    </section>
  `,
})
export class Garden {
  private readonly store = inject(STORE)
  readonly state = injectSnapshot(this.store)

  constructor() {
    if (typeof window !== 'undefined') injectPath(this.store, 'visits').update((visits) => visits + 1)
  }
}

@Component({
  selector: 'app-shed',
  imports: [NgClass],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <button [ngClass]="'has-' + trowels()" (click)="order()">{{ trowels() }} trowels</button>
    <p>{{ delivery().status }}: {{ delivery().latest }}, {{ shed().orders }} ordered</p>
  `,
})
export class Shed {
  private readonly store = inject(STORE)
  readonly label = input.required<string>()
  readonly trowels = injectSelector(() => this.store.tools.get('trowel'))
  readonly shed = injectLocalStore(() => ({ orders: 0, delivery: this.label() as string | Promise<string> }))
  readonly delivery = injectPromise(() => this.shed.store.delivery)

  order(): void {
    this.shed.store.orders++
    this.shed.store.delivery = new Promise((resolve) => setTimeout(() => resolve('Delivered')))
  }
}

@Component({
  selector: 'app-page',
  imports: [FormsModule, Garden, Shed],
  template: `
    <h1>{{ greeting() }}</h1>
    <input #field type="text" [value]="user().name" (input)="store.user.name = field.value" />
    <input type="checkbox" [(ngModel)]="weekly" />
    <input type="search" [(ngModel)]="name" />
    <ul>
      @for (plant of plants(); track plant) {
        <li>{{ plant }}</li>
      }
    </ul>
    <app-garden />
    @defer (hydrate on interaction) {
      <app-shed label="In stock" />
    }
  `,
})
export class Page {
  readonly store = inject(STORE)
  readonly greeting = injectSelector(() => this.store.greeting)
  readonly user = injectSnapshot(() => this.store.user)
  readonly plants = injectSnapshot(this.store.plants)
  readonly name = injectPath(this.store, 'user.name')
  readonly weekly = injectPath(this.store, 'settings.mail.weekly')
}
