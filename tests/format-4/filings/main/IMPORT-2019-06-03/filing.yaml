number: IMPORT-2019-06-03
purpose: Imported.
imported: sample-water.pdf
issued: 2019-05-04
effective: 2019-06-03
unknown: [number]
events:
  - {date: 2019-05-04, event: filed, seal: "0ed4405298f908f165db63f63833860d28617e9e97b0c11e02ce88eb3dc17454"}
