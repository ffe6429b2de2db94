# What was filed. The tool writes this file; do not edit it.
filing:
  effective: 2021-02-04
  imported: gas.txt
  issued: 2021-02-04
  number: '11'
  purpose: Imported.
  unknown: issued
awaits_approval: false
tariff:
  title: Gas
  number: No. 1
  company: Example Gas Company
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
    {{ tariff.number }}
  top_right: |
    {{ sheet.designation }}
    {% if sheet.cancels %}Canceling {{ sheet.cancels }}{% endif %}
  bottom_left: |
    Advice No. {{ filing.number }}
    Issued {{ filing.issued }}
  bottom_center: |
    {{ tariff.contact.title }}
  bottom_right: |
    Effective {{ filing.effective }}
sheets:
- sheet: '1'
  revision: 0
  cancels: null
  sha256: 685b90bcbe65c0d31546448c14725822fe471b16407007bd54cd1f53aef50b67
- sheet: '2'
  revision: 0
  cancels: null
  sha256: 59225862ab2c0f891fdfbcf5ba301d2afae3f135a8612e52c6180d04f16e2c28
documents: {}
