"""The HTML page in headless Chromium."""

import os
import re
import shutil
import subprocess

import pytest
from playwright.sync_api import expect, sync_playwright

OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]


def shed(scale=1):
    """Dig 0-3, pour 4-6, then the wall, which waits for the crew. The fence can slip."""
    digger = {"name": "digger", "duration": scale, "uses": {"money": 150}}
    spades = {"name": "spades", "duration": 3 * scale, "uses": {"crew": 2, "money": 40}}
    cured = {"id": "dig", "lag": scale}
    return {
        "resources": [
            {"id": "crew", "capacity": 2, "changes": [{"from": 7 * scale, "capacity": 4}]},
            {"id": "money", "kind": "nonrenewable", "capacity": 100},
        ],
        "activities": [
            {"id": "dig", "modes": [digger, spades]},
            {"id": "pour", "duration": 2 * scale, "uses": {"crew": 2}, "after": [cured], "deadline": 6 * scale},
            {"id": "wall", "duration": 2 * scale, "uses": {"crew": 1}},
            {"id": "fence", "duration": scale, "release": 2 * scale},
        ],
    }


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        chromium = os.environ.get("CHROMIUM") or shutil.which("chromium")
        yield playwright.chromium.launch(executable_path=chromium, args=OFFLINE)


@pytest.fixture
def show(browser, solve_command, tmp_path):
    """Opens a project's page. Any error, dialog or further request fails the test."""
    page, faults, path = browser.new_page(offline=True), [], tmp_path / "page.html"
    for event in ["pageerror", "dialog", "console"]:
        page.on(event, lambda fault: faults.append(fault))
    page.on("request", lambda request: request.url == path.as_uri() or faults.append(request))

    def opened(project, *flags, code=0):
        assert subprocess.run(solve_command(project, "--output", path, *flags), check=False).returncode == code
        page.goto(path.as_uri())
        return page

    yield opened
    page.close()
    assert faults == []


def row(page, name):
    return page.get_by_role("group", name=f"{name}, from")


def box(locator):
    """The left, right and height, without the width of the stroke."""
    return locator.evaluate("e => { const b = e.getBoundingClientRect(); return [b.left, b.right, b.height] }")


@pytest.mark.parametrize("scale", [1, 500_000_000])
def test_bars_links_and_loads_are_drawn_to_one_scale(show, scale):
    page = show(shed(scale), "--start-date", "2027-03-01")
    origin, end = box(row(page, "dig").locator(".bar"))[0], box(row(page, "wall").locator(".bar"))[1]
    assert end - origin > 800

    def periods(locator):
        return [round(8 * (x - origin) / (end - origin)) for x in box(locator)[:2]]

    assert periods(row(page, "pour").locator(".bar")) == [4, 6]
    assert periods(row(page, "fence").locator(".float")) == [3, 8]
    assert periods(page.locator(".links.critical .lines")) == [3, 4]
    assert periods(page.locator(".links.critical .waits")) == [6, 6]
    assert periods(page.locator("#loads .load")) == [0, 8]
    assert periods(page.locator("#loads .full")) == [0, 6]
    assert box(page.locator("#loads .load"))[2] == pytest.approx(box(page.locator("#loads .capacity"))[2], abs=2)
    expect(page.locator("#loads")).to_contain_text("peak 2 of 4 · 67% busy")
    expect(page.locator(".row.critical .name")).to_have_text(["dig", "pour", "wall"])
    expect(row(page, "dig")).to_contain_text("spades")
    expect(page.locator("#history circle title").last).to_contain_text(f"{8 * scale:,} after")


def test_hover_and_keyboard_show_what_holds_an_activity(show):
    page = show(shed())
    details = page.get_by_role("tooltip")
    row(page, "wall").hover()
    expect(details).to_contain_text("Not enough crew until “pour” finishes")
    expect(page.locator(".holder .name")).to_have_text("pour")
    page.mouse.move(0, 0)
    expect(details).to_be_hidden()
    row(page, "fence").focus()
    expect(details).to_contain_text("Its release")
    page.keyboard.press("ArrowDown")
    expect(details).to_contain_text("The FS+1 link from “dig”")
    page.keyboard.press("Escape")
    expect(details).to_be_hidden()


def test_the_axis_and_figures_carry_dates(show):
    page = show(shed(), "--start-date", "2027-03-05")
    expect(page.locator("#gantt .axis text").nth(1)).to_have_text("8 Mar")
    expect(page.locator("#figures")).to_contain_text("5 Mar 2027 – 16 Mar 2027")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    expect(row(page, "dig")).to_contain_text("5 Mar – 9 Mar")


def test_names_stay_text(show):
    name = "</script><script>alert(1)</script><img src=x onerror=alert(2)><!--"
    activity = {"id": name, "project": name, "modes": [{"name": name, "duration": 1, "uses": {name: 1}}]}
    page = show({"name": name, "resources": [{"id": name, "capacity": 1}], "activities": [activity]})
    page.locator(".row").hover()
    for place in ["h1", ".row .name", ".mode", "#loads .resource .name", "#details strong"]:
        expect(page.locator(place)).to_have_text(name)
    expect(page.locator("img")).to_have_count(0)


def test_a_thousand_activities_can_be_searched_zoomed_and_printed(show, large):
    page = show(large)
    expect(page.locator(".row")).to_have_count(1000)
    page.locator(".row").last.hover()
    expect(page.get_by_role("tooltip")).to_be_in_viewport(ratio=1)
    assert page.locator("#gantt .axis").bounding_box()["y"] == page.locator("#gantt").bounding_box()["y"]
    assert 28 <= len(re.findall(rb"/Type /Page\b", page.pdf(prefer_css_page_size=True))) <= 31

    page.locator("#zoom").fill("3")
    assert page.locator("#gantt").evaluate("e => e.scrollWidth / e.clientWidth") > 5
    page.locator(".row").nth(900).focus()
    expect(page.locator(".row .bar").nth(900)).to_be_in_viewport()
    page.locator("#find").fill("package 77")
    expect(page.locator(".row")).to_have_count(11)


def test_a_page_without_bars_still_says_what_happened(show):
    poor = shed()
    poor["resources"][1]["capacity"] = 1
    expect(show(poor, code=1).locator("#figures")).to_contain_text(re.compile("Infeasible.*money"))
    expect(show({"activities": []}).locator("#figures")).to_contain_text("0 periods")
    expect(show({"activities": [{"id": "a", "duration": 0}]}).locator(".milestone")).to_be_visible()
