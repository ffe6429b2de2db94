# What was filed. The tool writes this file; do not edit it.
filing:
  effective: 2018-06-03
  imported: sample-water.pdf
  issued: 2018-05-04
  number: IMPORT-2018-06-03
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
  called: Sheet No.
  asked:
    earlier_filings:
      about: May 1, 2014
    printing_number:
      about: 'Issued: May 4, 2018, Printing 7'
  headers:
    main:
      edge: 65
      lines:
      - text: Sample Water Company
        x: 72
        y: 48
        size: 10
      - text: '{{ sheet.revised }} Sheet No. {{ sheet.printed }}'
        x: 340
        y: 48
        size: 10
      - text: Canceling {{ sheet.cancels_revised }} Sheet No. {{ sheet.printed }}
        x: 340
        y: 60
        size: 10
        if_cancels: true
  footers:
    main:
      edge: 668
      lines:
      - text: 'Issued: {{ filing.issued }}, Printing {{ asked.printing_number }}'
        x: 72
        y: 680
        size: 10
      - text: (Effective)
        x: 72
        y: 700
        size: 10
      - text: (Order No.)
        x: 220
        y: 700
        size: 10
      - text: '{{ filing.effective }}'
        x: 72
        y: 712
        size: 10
      - text: '{{ settings.order }}'
        x: 220
        y: 712
        size: 10
      - text: '{{ asked.earlier_filings }}'
        x: 72
        y: 724
        size: 10
      - text: '{{ asked.earlier_filings }}'
        x: 220
        y: 724
        size: 10
sheets:
- sheet: '1'
  revision: 2
  cancels: null
  sha256: 24fadd7cefbf0bec153b9a9469846dd1801748d8c84ccd80be46180d1e5df4c4
documents: {}
