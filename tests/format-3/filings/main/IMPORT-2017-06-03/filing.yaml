number: IMPORT-2017-06-03
purpose: Imported.
imported: book.pdf
issued: 2017-05-04
effective: 2017-06-03
unknown: [number]
events:
  - {date: 2017-05-04, event: filed, seal: "4d92e3f2f13118a7cfc42a9e438d595eb7e94f6f3f06e14e2064a308b1479e27"}
