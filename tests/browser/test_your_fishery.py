"""From an uploaded table to a downloaded fishery that the command line runs."""

import json
import subprocess
import sys

from playwright.sync_api import expect

from fishlab.labs.words import tonnes

SPRAT = "Age;Weight (g);M;Maturity\n0;2,5;1,1;0\n1;8;0,8;0,4\n2;12;0,7;1\n3;14;0,6;1\n4+;16;0,6;1\n"


def test_upload_a_table_download_the_fishery_and_run_it(student, tmp_path):
    page, first = student.open("your-fishery").page, student.panel("life-history")
    summary = student.panel("projection").locator(".fl-summary")

    student.redraws("risk", lambda: student.set("life-history", "recruits", "90000"))
    file = {"name": "sprat.csv", "mimeType": "text/csv", "buffer": SPRAT.encode("utf-16")}
    student.redraws("projection", lambda: first.locator("[type=file]").set_input_files(file))
    expect(first.locator(".fl-upload-report")).to_contain_text("Age 4 is a plus group")
    student.redraws("projection", lambda: student.set("projection", "effort", 150))
    with page.expect_download() as download:
        student.press("projection", "Download this fishery")
    download.value.save_as(path := tmp_path / download.value.suggested_filename)

    command = [sys.executable, "-m", "fishlab", "run", path, "--json"]
    result = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    first_year, *_, last_year = (tonnes(year["landings"]) for year in result["annual"])
    assert (path.name, result["name"]) == ("fishery.toml", "sprat.csv")
    expect(summary).to_contain_text(f"land {first_year} in year 1 and {last_year} in year 30")
