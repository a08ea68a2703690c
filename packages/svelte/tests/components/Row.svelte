<script>
  const { row, show } = $props()
</script>

<li>{show(row)}</li>
