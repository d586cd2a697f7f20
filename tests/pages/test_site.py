"""The built pages, as files."""

import re
from functools import cache
from urllib.parse import unquote, urlsplit

import pytest
from bs4 import BeautifulSoup
from helpers import NOTEBOOKS, ROOT

import sdplib
from book.build import replace_pages


@cache
def parsed(page):
    return BeautifulSoup(page.read_text(encoding="utf-8"), "html.parser")


def pages(site):
    folders = (".", "notebooks", "docs", "run/lab")
    return [page for folder in folders for page in (site / folder).glob("*.html")]


def test_every_link_leads_somewhere_and_nothing_is_loaded_from_outside(site):
    for page in pages(site):
        for tag in parsed(page).select("[href], [src]"):
            address = urlsplit(tag.get("href") or tag.get("src") or "")
            if address.scheme or address.netloc:
                assert tag.name == "a", tag
                continue
            assert not address.path.startswith("/"), tag
            target = (page.parent / unquote(address.path)).resolve() if address.path else page
            assert target.is_file(), (page.name, tag)
            if address.fragment:
                assert parsed(target).find(id=unquote(address.fragment)), (page.name, tag)


def test_the_front_page_starts_the_course(site):
    article = parsed(site / "index.html").select_one("article")
    assert article.select_one(f"a[href='notebooks/{NOTEBOOKS[0].stem}.html']")
    assert article.select_one(f"a[href='run/lab/index.html?path={NOTEBOOKS[0].name}']")
    assert "make " not in article.text


def test_a_second_build_keeps_the_live_lessons_and_no_old_page(tmp_path):
    for name in ("site/run/live", "site/old", "html/new"):
        (tmp_path / name).mkdir(parents=True)
    replace_pages(tmp_path / "site", tmp_path / "html")
    assert {path.name for path in tmp_path.rglob("*")} == {"site", "run", "live", "new"}


def test_the_sidebar_lists_every_lesson_and_doc(site):
    listed = {link["href"] for link in parsed(site / "index.html").select(".bd-links a")}
    sources = [*NOTEBOOKS, *ROOT.glob("notebooks/*.md"), *ROOT.glob("docs/*.md")]
    assert {f"{path.parent.name}/{path.stem}.html" for path in sources} <= listed


@pytest.mark.parametrize("lesson", NOTEBOOKS, ids=lambda path: path.name[:2])
def test_a_lesson_is_a_page_for_readers(site, lesson):
    path = site / "notebooks" / f"{lesson.stem}.html"
    article = parsed(path).select_one("article")
    assert not re.search(r"Shift\+Enter|[Rr]un the cell|Previous:|Next:|<figure>", article.text)
    assert len(parsed(path).select(".prev-next-area")) == 1
    prose = " ".join(tag.text for tag in article.select("p, li, td, summary"))
    assert not re.search(r"\$|```|\*\*", prose)  # all of it is rendered, in the folds too

    folds = [fold.summary.text for fold in article.select("details:not([open])")]
    assert (
        folds.count("Hint")
        == folds.count("Solution")
        == lesson.read_text("utf-8").count("**Exercise")
    )
    download = path.parent / article.select_one("a.download")["href"]
    assert download.read_bytes() == lesson.read_bytes()
    live = f"../run/lab/index.html?path={lesson.name}"
    assert article.select_one("a.book-live")["href"] == live

    pictures = article.select("img")
    assert len(pictures) == len(re.findall(r'"image/png": "', lesson.read_text("utf-8")))
    assert all(len(picture["alt"].split()) >= 6 for picture in pictures)
    if "your_own_graph" in lesson.name:
        assert article.select_one(".book-note a")["href"] == live
    else:
        assert len(article.select(".book-panel")) == lesson.read_text("utf-8").count("<controls: ")


@pytest.mark.parametrize("lesson", NOTEBOOKS[11:13], ids=lambda path: path.name[:2])
def test_a_page_says_so_if_and_only_if_it_draws_a_stand_in(site, lesson):
    article = parsed(site / "notebooks" / f"{lesson.stem}.html").select_one("article")
    stand_ins = [picture for picture in article.select("img") if "stand-in" in picture["alt"]]
    assert len(article.select(".book-note")) == len(stand_ins)


def test_the_reference_has_every_public_name(site):
    reference = parsed(site / "docs" / "reference.html")
    assert all(reference.find(id=f"sdplib.{name}") for name in {*sdplib.__all__} - {"datasets"})
