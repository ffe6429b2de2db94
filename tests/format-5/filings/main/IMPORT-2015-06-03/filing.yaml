number: IMPORT-2015-06-03
purpose: Imported.
imported: book.pdf
issued: 2015-05-04
effective: 2015-06-03
unknown: [number]
events:
  - {date: 2015-05-04, event: filed, seal: "bffb5b85ed40e2e76d74f01eb9dd95120ed18c3b19030ff0207625f4384fc477"}
