# What was filed. The tool writes this file; do not edit it.
filing:
  effective: 2026-05-01
  issued: 2026-03-02
  number: '42'
  purpose: Raise.
  settings.docket: 26-0001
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
sheets:
- sheet: RS_1
  revision: 3
  cancels: 2
  sha256: fa980bc13a23ac0b6c99b4d7d863d5c86e33ac1cf4b49acc76ea087b6fc33e79
documents:
  filed/check-sheet.md: 8ee852bd504698bfc1de946a1e56060d667bb1beb80df7f8b4c4530dd97f26ab
  filed/customer-notice.md: 70ef04d2e18525ef3d3910603d4bb6337376b0d6c40208c7c860d98979bfbf57
  filed/letter.md: 10443cb93b0cf901fd8544b81dcaff70c96a57599a6e992f5fd8fc06df8c2ecd
  filed/notice.md: 4ec68e0357623893c329276af5fa070fada48ba672e196c1200284ed995c419e
