number: "41"
purpose: Imported.
imported: book.pdf
issued: 2021-05-03
effective: 2021-06-02
events:
  - {date: 2021-05-03, event: filed, seal: "48b14225b112a1bcca30433e9ea922658d3ab8cd95fd9b5bf546062b4a1876a8"}
