import { usePath, useSelector, useSnapshot, useStore } from '@frond/solid'
import { createContext, createMemo, For, Show, untrack, useContext } from 'solid-js'
import { providerOf } from 'solid-version'

const StoreContext = createContext()
const Provider = providerOf(StoreContext)

const Bed = (props) => (
  <figure>
    <img src={props.bed.photo} alt="" />
    {props.bed.name}
  </figure>
)

function Garden() {
  const state = useStore(useContext(StoreContext))
  const trowels = createMemo(() => state.tools.get('trowel'))
  if (!import.meta.env.SSR) untrack(() => state.visits++)
  return (
    <section>
      <For each={state.beds}>{(bed) => <Bed bed={bed} />}</For>
      <output>
        {state.dryBeds} dry, {trowels()} trowels
      </output>
      <Show when={state.note}>
        <aside>{state.note.text}</aside>
      </Show>
    </section>
  )
}

function Profile() {
  const state = useStore(useContext(StoreContext))
  const greeting = useSelector(() => state.greeting)
  const [name, setName] = usePath(state, 'user.name')
  const plants = useSnapshot(() => state.plants)
  return (
    <div>
      <h1>{greeting()}</h1>
      <input
        type="text"
        value={state.user.name}
        onInput={(event) => (state.user.name = event.target.value)}
      />
      <input
        type="checkbox"
        checked={state.settings.mail.weekly}
        onChange={(event) => (state.settings.mail.weekly = event.target.checked)}
      />
      <input type="search" value={name()} onInput={(event) => setName(event.target.value)} />
      <ul>
        <For each={[...plants()]}>{(plant) => <li>{plant}</li>}</For>
      </ul>
      <Garden />
    </div>
  )
}

export const pageFor = (store) => () => (
  <Provider value={store}>
    <Profile />
  </Provider>
)
