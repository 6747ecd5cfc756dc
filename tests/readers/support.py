import io

import PIL.Image
import xlsxwriter

CLEAN = "Name,EU,NATO\nÖsterreich,1,0\nFrance,1,1\nNorway,0,1\n"
TRUTH = {"": {"Österreich": {"EU"}, "France": {"EU", "NATO"}, "Norway": {"NATO"}}}
OVER_TIME = {
    "1990": {"France": {"EU", "NATO"}, "Sweden": {"EFTA"}},
    "2025": {"France": {"EU", "NATO"}, "Sweden": {"EU", "NATO"}},
}


def facts(data):
    """{timestamp: {element: its sets}}"""
    return {frame.timestamp: frame.memberships() for frame in data.frames}


def told(data):
    return "\n".join(data.notices)


def workbook(**sheets):
    packed = io.BytesIO()
    with xlsxwriter.Workbook(packed, {"default_date_format": "yyyy-mm-dd"}) as book:
        for name, content in sheets.items():
            sheet = book.add_worksheet(name)
            if callable(content):
                content(sheet)
                continue
            for row, cells in enumerate(content):
                sheet.write_row(row, 0, cells)
    return packed.getvalue()


def bitmap(kind="PNG", size=(40, 20), colour="red", **options):
    PIL.Image.new("RGB", size, colour).save(packed := io.BytesIO(), kind, **options)
    return packed.getvalue()


def svg(content='<rect width="3" height="2" fill="blue"/>', attributes='viewBox="0 0 3 2"'):
    return f'<svg xmlns="http://www.w3.org/2000/svg" {attributes}>{content}</svg>'.encode()
