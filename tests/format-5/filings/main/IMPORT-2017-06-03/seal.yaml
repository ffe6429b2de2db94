# What was filed. The tool writes this file; do not edit it.
filing:
  effective: 2017-06-03
  imported: book.pdf
  issued: 2017-05-04
  number: IMPORT-2017-06-03
  purpose: Imported.
  unknown: number
awaits_approval: false
tariff:
  title: Water
  number: No. 4
  company: Sample Water Company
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
  gap: 15
  margins:
    left: 72
    right: 70
    top: 131
    bottom: 36
  revised: One Hundred Twenty-First Revised
  dates: March 5, 2021
  symbols:
    brackets: round
    margin: 58
    beside_rates: false
  inherited: true
  called: Sheet No.
  asked:
    bottom_left_picture:
      about: the picture at the bottom left
  headers:
    main:
      edge: 77
      lines:
      - text: Sample Water Company
        x: 72
        y: 48
        size: 10
      - text: '{{ sheet.revised }} Sheet No. {{ sheet.printed }}'
        x: 340
        y: 48
        size: 10
      - text: Canceling {{ sheet.cancels_in_full }} Sheet No. {{ sheet.printed }}
        x: 340
        y: 60
        size: 10
        if_cancels: true
      - text: 'Schedule Consists of: {{ total }}'
        x: 340
        y: 72
        size: 10
  footers:
    main:
      edge: 688
      lines:
      - text: 'Issued: {{ filing.issued }}'
        x: 72
        y: 700
        size: 10
      - text: 'Effective: {{ filing.effective }}'
        x: 442
        y: 700
        size: 10
        align: right
      pictures:
      - file: logo-2531a8f2c6.png
        x: 80
        y: 737
        width: 20
        height: 20
        asked: bottom_left_picture
pictures:
  logo-2531a8f2c6.png: 2531a8f2c6cd7c23e60b1d7bb6f0b650b438c727dfb3bd17783ddb8c60a5ac4a
sheets:
- sheet: '3'
  revision: 2
  cancels: null
  sha256: 261aa2c27f6d0e9da4eef31b1401d524f457a363cfb922dfc4a30961c699689d
documents: {}
