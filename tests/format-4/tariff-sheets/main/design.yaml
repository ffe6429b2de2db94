# How this tariff's sheets look. Sheets on file keep the design that they were filed in.
# If you reword a line or add one, give it `accepted: true`, so that `tariff check` knows that it is meant.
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
called: Sheet No.
asked:
  earlier_filings: {about: "May 1, 2014", answer: moves-down}
  printing_number: {about: "Issued: May 4, 2018, Printing 7", answer: left-off, with_caption: true}
headers:
  main:
    edge: 65
    lines:
      - {text: "{{ tariff.company }}", x: 72, y: 48, size: 10}
      - {text: "{{ sheet.revised }} Sheet No. {{ sheet.printed }}", x: 340, y: 48, size: 10}
      - {text: "Canceling {{ sheet.cancels_revised }} Sheet No. {{ sheet.printed }}", x: 340, y: 60, size: 10, if_cancels: true}
footers:
  main:
    edge: 668
    lines:
      - {text: "Issued: {{ filing.issued }}, Printing {{ asked.printing_number }}", x: 72, y: 680, size: 10}
      - {text: (Effective), x: 72, y: 700, size: 10}
      - {text: (Order No.), x: 220, y: 700, size: 10}
      - {text: "{{ filing.effective }}", x: 72, y: 712, size: 10}
      - {text: "{{ settings.order }}", x: 220, y: 712, size: 10}
      - {text: "{{ asked.earlier_filings }}", x: 72, y: 724, size: 10}
      - {text: "{{ asked.earlier_filings }}", x: 220, y: 724, size: 10}
