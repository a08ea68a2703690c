import { useSnapshot } from '@frond/react'
import { Suspense, use, type ReactNode } from 'react'
import { ErrorBoundary, type FallbackProps } from 'react-error-boundary'
import { addTodo, loadSuggestions, messageOf, state } from '../../store/index.js'

function Titles(): ReactNode {
  const titles = use(useSnapshot(state.suggestions).titles)
  return titles.map((title) => (
    <button key={title} className="suggestion" onClick={() => addTodo(title)}>
      {title}
    </button>
  ))
}

function Failure({ error }: FallbackProps): ReactNode {
  return (
    <p className="failure">
      {messageOf(error)} <button onClick={() => loadSuggestions()}>Retry</button>
    </p>
  )
}

export function Suggestions(): ReactNode {
  return (
    <div className="suggestions">
      <h3>
        Suggested <code>use(promise)</code>
      </h3>
      <ErrorBoundary FallbackComponent={Failure}>
        <Suspense fallback={<p className="loading">Loading…</p>}>
          <Titles />
        </Suspense>
      </ErrorBoundary>
    </div>
  )
}
