import { cookies } from 'next/headers'
import { Header } from '@/components/header'
import { LazyBasket } from '@/components/lazy-basket'
import { Shelf } from '@/components/shelf'
import { ShopProvider } from '@/components/shop-provider'
import { estimateDelivery, findShelf } from '@/lib/catalog'

export default async function Page({ searchParams }: PageProps<'/'>) {
  const user = (await cookies()).get('user')?.value ?? 'guest'
  const shelf = await findShelf((await searchParams).shelf)

  return (
    <ShopProvider data={{ user, shelf, delivery: estimateDelivery(user) }}>
      <Header />
      <main>
        <Shelf />
        <LazyBasket />
      </main>
    </ShopProvider>
  )
}
