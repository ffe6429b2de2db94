number: "11"
purpose: Imported.
imported: gas.txt
issued: 2021-02-04
effective: 2021-02-04
unknown: [issued]
events:
  - {date: 2021-02-04, event: filed, seal: "c93ba813756bf0cda9d922f0fe8e24959e47ecb36879f78f75d81cb06f6d162f"}
corrections:
  - {date: 2025-03-03, reason: The import misread a digit., text: {sheet: "2", misread: $30.00, reads: $31.00, before: 59225862ab2c0f891fdfbcf5ba301d2afae3f135a8612e52c6180d04f16e2c28, after: d5c373c6894db806b62b386ff7560a84d64f2712ec8aad99b70fd7105f14ae9f}}
