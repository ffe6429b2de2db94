number: IMPORT-2016-06-03
purpose: Imported.
imported: book.pdf
issued: 2016-05-04
effective: 2016-06-03
unknown: [number]
events:
  - {date: 2016-05-04, event: filed, seal: "353745d66e45dfdc9ea94b702a12f4ae5b8926bb045ca79693df49396a3abe58"}
