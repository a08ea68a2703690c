import { observer } from '@frond/react'
import { useStore } from '@frond/solid'
import { keepCaret } from '@frond/yjs'
import { createElement } from 'react'
import { createRoot } from 'react-dom/client'
import { render } from 'solid-js/web'
import { mount } from 'svelte'
import { createApp } from 'vue'
import { state } from './peers.js'
import SvelteNotes from './SharedNotes.svelte'
import VueNotes from './SharedNotes.vue'

const write = (event) => (state.notes = event.currentTarget.value)

const ReactNotes = observer(() =>
  createElement('textarea', { ref: keepCaret, value: state.notes, onChange: write }),
)

function SolidNotes() {
  const app = useStore(state)
  return <textarea ref={keepCaret} value={app.notes} onInput={write} />
}

createRoot(document.getElementById('react')).render(createElement(ReactNotes))
createApp(VueNotes).mount('#vue')
mount(SvelteNotes, { target: document.getElementById('svelte') })
render(SolidNotes, document.getElementById('solid'))
