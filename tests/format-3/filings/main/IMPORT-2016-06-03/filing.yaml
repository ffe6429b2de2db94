number: IMPORT-2016-06-03
purpose: Imported.
imported: book.pdf
issued: 2016-05-04
effective: 2016-06-03
unknown: [number]
events:
  - {date: 2016-05-04, event: filed, seal: "2f18163d9c61b9a7588654fe94f09479b54e3b291e7cd16ac80139f02dae0e76"}
