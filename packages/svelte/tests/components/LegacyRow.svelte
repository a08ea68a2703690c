<script>
  export let todo
  $: shouted = todo.title.toUpperCase()
</script>

<p>{todo.title} {shouted}</p>
