'use strict'

const { useMemo, useState } = require('react')

const columns = [
  { key: 'name', title: 'Name' },
  { key: 'size', title: 'Größe', format: n => (n / 1024).toFixed(1) + ' KiB' },
  { key: 'changed', title: 'Changed', format: time => new Date(time).toLocaleString() }
]

function compareBy (key, descending) {
  var sign = descending ? -1 : 1
  return function (a, b) {
    return a[key] < b[key] ? -sign : a[key] > b[key] ? sign : 0
  }
}

const Header = ({ column, order, onSort }) => (
  <th scope="col" className={order.key === column.key ? 'sorted' : undefined}>
    <button type="button" onClick={() => onSort(column.key)}>
      {column.title} {order.key === column.key && (order.descending ? '▾' : '▴')}
    </button>
  </th>
)

function FileTable ({ files, ...rest }) {
  const [order, setOrder] = useState({ key: 'name', descending: false })
  const [filter, setFilter] = useState('')

  const rows = useMemo(() => {
    const words = filter.toLowerCase().split(/[\s,/]+/).filter(Boolean)
    return files
      .filter(file => words.every(word => file.name.toLowerCase().includes(word)))
      .sort(compareBy(order.key, order.descending))
  }, [files, filter, order])

  function sortBy (key) {
    setOrder(old => ({ key, descending: old.key === key && !old.descending }))
  }

  if (!files.length) return <p>There are no files &mdash; yet.</p>

  return (
    <>
      <input value={filter} placeholder='Filter' autoFocus onChange={e => setFilter(e.target.value)} />
      {/* The header stays while the rows scroll. */}
      <table {...rest}>
        <thead>
          <tr>
            {columns.map(column => (
              <Header key={column.key} column={column} order={order} onSort={sortBy} />
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(row => (
            <tr key={row.name}>
              {columns.map(({ key, format = String }) => <td key={key}>{format(row[key])}</td>)}
            </tr>
          ))}
        </tbody>
      </table>
    </>
  )
}

;[Header, FileTable].forEach(component => { component.displayName = 'Files.' + component.name })

module.exports = { FileTable, compareBy }
