<script>
  import { useStore } from '@frond/svelte'
  import { keepCaret } from '@frond/yjs'
  import { state } from './peers.js'

  const app = useStore(state)
</script>

<textarea use:keepCaret bind:value={app.notes}></textarea>
