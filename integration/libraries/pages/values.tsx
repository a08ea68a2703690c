import { action } from '@frond/core'
import { useSnapshot } from '@frond/react'
import dayjs from 'dayjs'
import Decimal from 'decimal.js'
import { DateTime, Duration } from 'luxon'
import moment from 'moment'
import { keptStore } from '../kept-store.js'
import { show } from '../show.js'

const state = keptStore({
  title: 'Rent',
  moment: moment('2030-01-01'),
  dayjs: dayjs('2030-01-01'),
  luxon: DateTime.fromISO('2030-01-01', { locale: 'en' }),
  term: Duration.fromObject({ days: 1 }),
  price: new Decimal('0.1'),
})

function advance(): void {
  state.moment = state.moment.clone().add(1, 'day')
  state.dayjs = state.dayjs.add(1, 'day')
  state.luxon = state.luxon.plus(state.term)
  state.price = state.price.plus('0.2')
}

show(function Bill() {
  const bill = useSnapshot(state)
  return (
    <>
      <button onClick={action(advance)}>Advance</button>
      <p>{bill.moment.format('LL')}</p>
      <p>{bill.dayjs.format('MMMM D, YYYY')}</p>
      <p>{bill.luxon.toFormat('DDD')}</p>
      <p>{bill.price.toFixed(2)}</p>
    </>
  )
})
