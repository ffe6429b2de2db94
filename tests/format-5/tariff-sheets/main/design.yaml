# How this tariff's sheets look. Sheets on file keep the design that they were filed in.
# If you reword a line or add one, give it `accepted: true`, so that `tariff check` knows that it is meant.
# Lengths are in points, 72 to the inch. x runs from the left edge of the paper, and y from its top.
# `revised` shows how the 121st revision is written, and `dates` how March 5, 2021 is.
paper: [612, 792]
typeface: sans
size: 10
pitch: 11.7
gap: 15
margins: {left: 72, right: 70, top: 131, bottom: 36}
revised: One Hundred Twenty-First Revised
dates: "March 5, 2021"
symbols: {brackets: round, margin: 58}
inherited: true
called: Sheet No.
asked:
  bottom_left_picture: {about: the picture at the bottom left, answer: stays}
own_lines: {(Continued on Sheet No. 2): "(Continued on Sheet No. {{ next }})"}
headers:
  main:
    edge: 77
    lines:
      - {text: "{{ tariff.company }}", x: 72, y: 48, size: 10}
      - {text: "{{ sheet.revised }} Sheet No. {{ sheet.printed }}", x: 340, y: 48, size: 10}
      - {text: "Canceling {{ sheet.cancels_in_full }} Sheet No. {{ sheet.printed }}", x: 340, y: 60, size: 10, if_cancels: true}
      - {text: "Schedule Consists of: {{ total }}", x: 340, y: 72, size: 10}
footers:
  main:
    edge: 688
    lines:
      - {text: "Issued: {{ filing.issued }}", x: 72, y: 700, size: 10}
      - {text: "Effective: {{ filing.effective }}", x: 442, y: 700, size: 10, align: right}
    pictures:
      - {file: logo-2531a8f2c6.png, x: 80, y: 737, width: 20, height: 20, asked: bottom_left_picture}
  page-1:
    edge: 688
    lines:
      - {text: "Issued: {{ filing.issued }}", x: 72, y: 700, size: 10}
      - {text: "Effective: {{ filing.effective }}", x: 340, y: 700, size: 10}
    pictures:
      - {file: logo-2531a8f2c6.png, x: 80, y: 737, width: 20, height: 20, asked: bottom_left_picture}
