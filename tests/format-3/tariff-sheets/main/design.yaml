# How this tariff's sheets look. Edit it freely: sheets on file keep the design that they were filed in.
# Lengths are in points, 72 to the inch. x runs from the left edge of the paper, and y from its top.
# `revised` shows how the 121st revision is written, and `dates` how March 5, 2021 is.
paper: [612, 792]
typeface: sans
size: 10
pitch: 11.7
gap: 10
margins: {left: 72, right: 70, top: 131, bottom: 36}
revised: One Hundred Twenty-First Revised
dates: "March 5, 2021"
symbols: {brackets: round, margin: 58}
inherited: true
called: Sheet
officer: {name: B. Later, title: Treasurer, confirmed: true}
asked:
  printing_number: {about: Printing 7, answer: counts-up}
headers:
  main:
    edge: 65
    lines:
      - {text: "{{ tariff.company }}", x: 72, y: 48, size: 10}
      - {text: "Sheet {{ sheet.printed }}", x: 340, y: 48, size: 10}
      - {text: "{{ sheet.revised }} Page {{ sheet.page }} of {{ sheet.pages }}", x: 340, y: 60, size: 10}
footers:
  main:
    edge: 688
    lines:
      - {text: "Issued: {{ filing.issued }}", x: 72, y: 700, size: 10}
      - {text: "Effective: {{ filing.effective }}", x: 442, y: 700, size: 10, align: right}
      - {text: "Issued by {{ officer.name }}, {{ officer.title }}", x: 72, y: 714, size: 10}
      - {text: "Printing {{ asked.printing_number }}", x: 72, y: 726, size: 10}
borrowed:
  "16": {header: main, footer: main}
