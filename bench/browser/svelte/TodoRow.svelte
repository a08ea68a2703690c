<script>
  const { row } = $props()
</script>

<tr class={row.done ? 'done' : 'open'}><td>{row.id}</td><td>{row.title}</td><td>{row.owner.name}</td></tr>
