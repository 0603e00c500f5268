import openpyxl
import pytest


@pytest.fixture
def saved(tmp_path):
    """Writes text, bytes, or a dict of sheets as a workbook, and gives the path."""

    def save(content):
        path = tmp_path / "saved"
        if isinstance(content, dict):
            book = openpyxl.Workbook()
            book.remove(book.active)
            for title, rows in content.items():
                sheet = book.create_sheet(title)
                for row in rows:
                    sheet.append(row)
            book.save(path)
        else:
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save
