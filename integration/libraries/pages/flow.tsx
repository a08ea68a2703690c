import { asMutable } from '@frond/core'
import { useSnapshot } from '@frond/react'
import { ReactFlow, type Edge, type Node } from '@xyflow/react'
import '@xyflow/react/style.css'
import { keptStore } from '../kept-store.js'
import { show } from '../show.js'

const state = keptStore<{ nodes: Node[]; edges: Edge[] }>({
  nodes: [
    { id: 'a', position: { x: 50, y: 50 }, data: { label: 'Seed' }, width: 150, height: 40 },
    { id: 'b', position: { x: 50, y: 200 }, data: { label: 'Fern' }, width: 150, height: 40 },
  ],
  edges: [{ id: 'ab', source: 'a', target: 'b' }],
})

show(function Diagram() {
  const { nodes, edges } = useSnapshot(state)
  return (
    <ReactFlow
      nodes={asMutable(nodes)}
      edges={asMutable(edges)}
      onNodesChange={(changes) => {
        // React Flow reports each node's size as it mounts, which is nothing to undo or to save.
        if (changes.getByType('dimensions').length === 0) state.nodes = changes.applyTo(state.nodes)
      }}
    />
  )
})
