import type { Metadata } from 'next'
import './style.css'

export const metadata: Metadata = { title: 'Fern & Moss' }

export default function RootLayout({ children }: LayoutProps<'/'>) {
  return (
    <html lang="en">
      <body>{children}</body>
    </html>
  )
}
