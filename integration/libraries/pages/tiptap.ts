// Two people, each with a store, a document and a Tiptap editor on the body of one note.

import { createHistory, proxy, watch } from '@frond/core'
import { share } from '@frond/yjs'
import { Editor } from '@tiptap/core'
import Collaboration from '@tiptap/extension-collaboration'
import Document from '@tiptap/extension-document'
import Paragraph from '@tiptap/extension-paragraph'
import Text from '@tiptap/extension-text'
import * as Y from 'yjs'

interface Note {
  id: string
  body: Y.XmlFragment
}

function join(name: string) {
  const state = proxy({ notes: [] as Note[], archive: [] as Note[] })
  const doc = new Y.Doc()
  const link = share(state, doc, { ready: Promise.resolve() })
  const element = document.querySelector('#app')!.appendChild(document.createElement('section'))
  element.before(Object.assign(document.createElement('h2'), { textContent: name }))
  let editor: Editor | undefined
  watch(
    () => [...state.notes, ...state.archive][0]?.body,
    (fragment) => {
      editor?.destroy()
      editor = undefined
      if (!fragment) return
      // An editor needs its fragment to be in the document.
      link.flush()
      editor = new Editor({
        element,
        extensions: [Document, Paragraph, Text, Collaboration.configure({ fragment })],
        editorProps: { attributes: { role: 'textbox', 'aria-label': name } },
      })
    },
  )
  return { state, doc, link, history: createHistory(state) }
}

const [ann, bob] = [join('Ann'), join('Bob')]

/** The network carries nothing until it is told to. */
function sync(): void {
  for (const { link } of [ann, bob]) link.flush()
  const [fromAnn, fromBob] = [ann, bob].map(({ doc }) => Y.encodeStateAsUpdate(doc))
  Y.applyUpdate(ann.doc, fromBob)
  Y.applyUpdate(bob.doc, fromAnn)
}

ann.state.notes.push({ id: 'fern', body: new Y.XmlFragment() })
sync()
Object.assign(globalThis, { app: ann, sync })
