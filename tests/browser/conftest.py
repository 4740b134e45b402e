"""Browser tests fail, and never skip, when there is no browser: `make test` installs one."""

import pytest

from tests.browser.harness import chromium, course_server
from tests.browser.student import Student


@pytest.fixture(scope="session")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture(scope="session")
def course_url():
    with course_server() as url:
        yield url


@pytest.fixture
def student(browser, course_url):
    student = Student(browser, course_url)
    yield student
    student.leave()
    assert student.errors == []
    assert student.outside == []
