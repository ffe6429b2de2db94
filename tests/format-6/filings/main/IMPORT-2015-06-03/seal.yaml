# What was filed. The tool writes this file; do not edit it.
filing:
  effective: 2015-06-03
  imported: book.txt
  issued: 2015-05-04
  number: IMPORT-2015-06-03
  purpose: Imported.
  unknown: number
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
  revision: 2
  cancels: null
  sha256: 9dedb49e8cc47f9bc82c39494650190df801f634da3e433fdd0d0e3b92405c2f
- sheet: '2'
  revision: 2
  cancels: null
  sha256: 806228226db4a693bf9682cdef0856584f017b2d0e834583062d074fe800d451
documents: {}
