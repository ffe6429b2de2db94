# What was filed. The tool writes this file; do not edit it.
filing:
  effective: 2016-06-03
  imported: book.pdf
  issued: 2016-05-04
  number: IMPORT-2016-06-03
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
  gap: 10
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
  called: Sheet
  officer:
    name: B. Later
    title: Treasurer
  asked:
    printing_number:
      about: Printing 7
  headers:
    main:
      edge: 65
      lines:
      - text: Sample Water Company
        x: 72
        y: 48
        size: 10
      - text: Sheet {{ sheet.printed }}
        x: 340
        y: 48
        size: 10
      - text: '{{ sheet.revised }} Page {{ sheet.page }} of {{ sheet.pages }}'
        x: 340
        y: 60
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
      - text: Issued by {{ officer.name }}, {{ officer.title }}
        x: 72
        y: 714
        size: 10
      - text: Printing {{ asked.printing_number }}
        x: 72
        y: 726
        size: 10
sheets:
- sheet: 15-PAGE-2
  revision: 1
  cancels: null
  sha256: be585b10035819c28bf572b6ba32431bac7cc32cfa880ec67046cd87bdeda2c2
documents: {}
