# What was filed. The tool writes this file; do not edit it.
filing:
  effective: 2026-02-04
  issued: 2026-01-05
  number: '8'
  purpose: Raise the meter charge.
awaits_approval: false
tariff:
  title: Water Tariff
  number: P.S.C. No. 4
  company: Sample Water Company
  address: ''
  hours: ''
  website: ''
  contact:
    name: ''
    title: ''
    phone: ''
    email: ''
  settings:
    commission: Sample Commission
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
sheets:
- sheet: '1'
  revision: 3
  cancels: 2
  sha256: bda203d98a32325273a2c16b150c0e82fb87bc8864cb953859af55a37c2a731d
documents:
  filed/check-sheet.md: fe44d47601cb9f8ef0a23fb8525899f9da75ba3104a9047c0570d886fe360728
  filed/customer-notice.md: dc10f086fddf572fce459220f60a9c34d2242638c634dd51b6bb5eedc1238c6d
  filed/letter.md: e58c177e140759fccb6537af13408ce7a61aa952057a0f6d07ca3c57f2dd4324
  filed/notice.md: 32a9c75613e5838e2f0f09dc044f88fd608ca3169f8221da0364b058cc316921
