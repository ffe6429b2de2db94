number: IMPORT-2015-06-03
purpose: Imported.
imported: book.txt
issued: 2015-05-04
effective: 2015-06-03
unknown: [number]
events:
  - {date: 2015-05-04, event: filed, seal: "8da403f3c5e854c3626851ea2cfb0b21cf91c4fe9ce2fd095527205da101fe0c"}
