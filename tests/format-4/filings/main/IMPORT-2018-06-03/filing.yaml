number: IMPORT-2018-06-03
purpose: Imported.
imported: sample-water.pdf
issued: 2018-05-04
effective: 2018-06-03
unknown: [number]
events:
  - {date: 2018-05-04, event: filed, seal: "05fd285d1c7ad921c0b848dedea76f7e16a494e18896b76ec7a162587e02ca46"}
