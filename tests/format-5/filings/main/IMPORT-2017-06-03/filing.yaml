number: IMPORT-2017-06-03
purpose: Imported.
imported: book.pdf
issued: 2017-05-04
effective: 2017-06-03
unknown: [number]
events:
  - {date: 2017-05-04, event: filed, seal: "690fc84cd4cfb1abc840e93ee9a0be32991913a149246f14b36569f5cb72abc3"}
