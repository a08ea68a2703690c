/** @jsxImportSource solid-js */
import { useStore } from '@frond/solid'
import { createResource, ErrorBoundary, For, Suspense, type JSX } from 'solid-js'
import { addTodo, loadSuggestions, messageOf, state } from '../../store/index.js'

export function Suggestions(): JSX.Element {
  const suggestions = useStore(state.suggestions)
  const [titles] = createResource(() => suggestions.titles)
  return (
    <div class="suggestions">
      <h3>
        Suggested <code>createResource</code>
      </h3>
      <ErrorBoundary
        fallback={(error) => (
          <p class="failure">
            {messageOf(error)} <button onClick={() => loadSuggestions()}>Retry</button>
          </p>
        )}
      >
        <Suspense fallback={<p class="loading">Loading…</p>}>
          <For each={titles()}>
            {(title) => (
              <button class="suggestion" onClick={() => addTodo(title)}>
                {title}
              </button>
            )}
          </For>
        </Suspense>
      </ErrorBoundary>
    </div>
  )
}
