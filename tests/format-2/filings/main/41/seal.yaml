# What was filed. The tool writes this file; do not edit it.
filing:
  effective: 2021-06-02
  imported: book.pdf
  issued: 2021-05-03
  number: '41'
  purpose: Imported.
awaits_approval: false
tariff:
  title: Electric
  number: No. 4
  company: Sample Light Company
  address: ''
  hours: ''
  website: ''
  contact:
    name: ''
    title: ''
    phone: ''
    email: ''
  settings: {}
page:
  top_left: |
    {{ tariff.company }}
    {{ tariff.title }}
  top_right: |
    {{ tariff.number }}
    {{ sheet.designation }}
    {% if sheet.cancels %}Canceling {{ sheet.cancels }}{% endif %}
  bottom_left: |
    Issued: {{ filing.issued }}
  bottom_center: |
    {% if filing.number %}Filing {{ filing.number }}{% endif %}
  bottom_right: |
    Effective: {{ filing.effective }}
design:
  paper:
  - 612
  - 792
  typeface: sans
  size: 10
  pitch: 11.7
  gap: 12
  margins:
    left: 72
    right: 70
    top: 101
    bottom: 36
  revised: One Hundred and Twenty First Revised
  dates: March 5, 2021
  symbols:
    brackets: none
    margin: 52
    beside_rates: false
  headers:
    main:
      edge: 84
      lines:
      - text: '{{ sheet.revised }} Sheet No. {{ sheet.printed }}'
        x: 380
        y: 48
        size: 10
      - text: '{{ tariff.company }}'
        x: 72
        y: 60
        size: 10
        bold: true
      - text: Cancels {{ sheet.cancels_revised }} Sheet No. {{ sheet.printed }}
        x: 380
        y: 60
        size: 10
        if_cancels: true
      rules:
      - from:
        - 72
        - 82
        to:
        - 540
        - 82
        weight: 0.5
      pictures:
      - file: logo-2ebf8c4839.png
        x: 72
        y: 20
        width: 24
        height: 24
  footers:
    main:
      edge: 698
      lines:
      - text: 'Issued: {{ filing.issued }}'
        x: 72
        y: 714
        size: 10
      - text: 'Effective: {{ filing.effective }}'
        x: 400
        y: 714
        size: 10
      - text: Advice No. {{ filing.number }}
        x: 72
        y: 728
        size: 10
      - text: Docket No. {{ settings.docket }}
        x: 400
        y: 728
        size: 10
      rules:
      - from:
        - 72
        - 700
        to:
        - 540
        - 700
        weight: 0.5
pictures:
  logo-2ebf8c4839.png: 2ebf8c48391a372da0617503e51561614d083de4108c846a84c8c6833dbd907c
  picture-21ca6ac044.png: 21ca6ac044a7dca78ba533f4b9d804bb9d855d57fcd7602c8ec7ac07faf9b6da
sheets:
- sheet: GS-2_1
  revision: 144
  cancels: null
  sha256: 3894152761256b500b5097c353470f7e41e49e6daa5b3e348ea1bcca05d35d86
- sheet: GS-2_2
  revision: 2
  cancels: null
  sha256: bcd925e5723bc2f3b1f9064bac96f478587d53b18de22fded18b2a9fefb0cf20
- sheet: RS_1
  revision: 2
  cancels: null
  sha256: f78a3d35dc7062b95f4fed17e2d599ee2e8fd0b4e62fe4dc5b75b13c0368363b
- sheet: RS_2
  revision: 2
  cancels: null
  sha256: c4b6a569fa2b1651647988f58a655f2f01c4ab77fd5d2369939debf6d0e2809b
documents: {}
