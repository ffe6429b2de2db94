number: IMPORT-2015-06-03
purpose: Imported.
imported: book.pdf
issued: 2015-05-04
effective: 2015-06-03
unknown: [number]
events:
  - {date: 2015-05-04, event: filed, seal: "5e1f979adb8289a775130a4392cd0f41af2b384feee83b0280b6131ce0efeaf3"}
