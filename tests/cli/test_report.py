"""The HTML report, in headless Chromium."""

import csv
import shutil

import pytest
from playwright.sync_api import sync_playwright

OFFLINE = ["--disable-quic", "--disable-background-networking", "--disable-component-update"]
PHONE = {"width": 360, "height": 740}
HOLDERS = "#allocation .holder:visible"
HOSTILE = [
    "<script>document.title='owned'</script>",
    '"><img src=x onerror="document.title=\'owned\'">',
    "</bdi></td></table><!--",
    "' onmouseover='alert(1)",
    "&amp; {0} %s ${x}",
    "مرحبا 李小龍 😀",
    "W" * 400,
]


@pytest.fixture(scope="module")
def browser():
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if program is None:
        pytest.skip("Chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=OFFLINE)


@pytest.fixture
def report(browser, evenhand):
    """Solves an instance and opens its report, which must raise no error and fetch nothing."""
    problems = []

    def open_report(instance, *options, **context):
        evenhand("solve", instance, *options, "-o", "r.html", "--time-limit", 0.5)
        address = (evenhand.folder / "r.html").as_uri()
        page = browser.new_page(**context)
        page.on("pageerror", problems.append)
        page.on("console", problems.append)
        page.on("request", lambda request: request.url == address or problems.append(request))
        page.goto(address)
        return page

    yield open_report
    for context in browser.contexts:
        context.close()
    assert problems == []


def fits_the_window(page):
    return page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"]


def test_the_report_shows_the_verdict_the_chart_and_the_reason(report):
    page = report("team.json", java_script_enabled=False)
    assert page.inner_text("h1").startswith("Best possible")
    assert page.locator(".who").all_inner_texts() == ["◆ Björn", "◆ Chloé", "Ana"]
    assert "The bottleneck is Björn and Chloé." in page.inner_text("main")
    assert page.locator("svg path.value").count() == 1
    assert page.locator(HOLDERS).count() == 4

    def part_of_track(piece):
        return piece.bounding_box()["width"] / page.locator(".track").first.bounding_box()["width"]

    assert part_of_track(page.locator("[title^=Birch]")) == pytest.approx(10 / 20.5, abs=0.01)


def test_doubts_about_the_file_come_first(report, evenhand):
    page = report(evenhand.write("t.csv", "item,value,eligible\nx,1,Ana\nx,2,Ben\n"))
    assert "repeats the name" in page.locator("main section").first.inner_text()


def test_search_works_by_keyboard_and_ignores_accents(report):
    page = report("team.json")
    page.keyboard.press("Tab")
    page.keyboard.type("CAFE")
    assert page.locator(f"{HOLDERS} bdi").all_inner_texts() == ["Chloé"]
    assert page.locator(".found:visible").all_inner_texts() == ["Café"]
    assert page.inner_text("#count").startswith("1 of 4")


def test_hostile_names_stay_text_and_fit_a_phone(report, evenhand):
    items = [{"name": name, "value": 1, "eligible": [name]} for name in HOSTILE]
    page = report(evenhand.write("<i>.json", {"players": HOSTILE, "items": items}), viewport=PHONE)
    assert page.title().startswith("<i>.json")
    shown = page.locator("#allocation bdi").all_text_contents()
    assert shown == [name for name in HOSTILE for _ in range(2)]
    assert page.locator("img").count() == 0
    assert page.locator("script").count() == 1
    assert fits_the_window(page)


def test_hostile_headers_and_carried_cells_stay_text(report, evenhand):
    with (evenhand.folder / "t.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(
            [[*HOSTILE[:4], "date"]]
            + [[name, 1 + at, HOSTILE[at % 2], name, name] for at, name in enumerate(HOSTILE)]
        )
    roles = ("--item-column", "--value-column", "--current-column")
    options = [part for pair in zip(roles, HOSTILE, strict=False) for part in pair]
    page = report("t.csv", *options, "--trade-off", viewport=PHONE)
    assert page.locator("#schedule thead th").all_text_contents()[::2] == HOSTILE[0:4:3]
    assert page.locator("#schedule td:last-child").all_text_contents() == HOSTILE
    assert page.locator("#moves tbody tr").count() > 0
    assert page.locator("img, [onmouseover]").count() == 0
    assert page.locator("script").count() == 1
    assert fits_the_window(page)


def test_a_rota_keeps_its_dates_on_a_phone_and_on_paper(report, root):
    players = ("--players", "Amara,Bruno,Carys,Dmitri,Elif,Femi")
    page = report(root / "examples/rota.csv", *players, "--clash", "date,start,end", viewport=PHONE)
    assert fits_the_window(page)
    for media in ("screen", "print"):
        page.emulate_media(media=media)
        late = page.locator("#schedule tr", has_text="Mon late")
        assert "2027-03-01 13:30 21:00" in " ".join(late.inner_text().split())
    assert not page.is_visible("#search")


def test_ten_thousand_players_are_paged_searched_and_printed_in_full(report, evenhand):
    page = report(evenhand.generate("sparse", 10_000, 20_000), viewport=PHONE)

    def rows_shown():
        return page.evaluate(
            "[...document.getElementById('allocation').tBodies]"
            ".filter(row => getComputedStyle(row).display !== 'none').length"
        )

    assert rows_shown() == 100
    assert fits_the_window(page)
    page.press("#more", "Enter")
    assert rows_shown() == 200
    page.fill("#search", "i19999")
    assert rows_shown() == 1
    page.fill("#search", "p99")
    assert rows_shown() == 100
    page.emulate_media(media="print")
    assert rows_shown() == 111
