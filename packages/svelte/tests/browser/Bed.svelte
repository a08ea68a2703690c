<script>
  const { bed } = $props()
</script>

<figure><img src={bed.photo} alt="" />{bed.name}</figure>
