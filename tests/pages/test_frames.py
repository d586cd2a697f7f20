import math

import nbformat
import pytest

from book import frames
from book.grid import MOST_FRAMES, axes_of, states
from sdplib.course import figures, graphs, widgets
from sdplib.course.figures.canvas import Picture


def explorer(**controls):
    return widgets.Explorer(lambda **_: Picture(b"", ""), **controls)


def test_a_coarser_grid_keeps_the_start_and_every_entry_of_a_menu():
    axes = axes_of(
        explorer(
            G=widgets.graph_chooser(graphs.gallery(), index=2),
            x=widgets.slider("x", 0.37, 0, 1, 0.01),
            y=widgets.slider("y", 50, 0, 50),
        ),
        sample=False,
    )
    assert [axis.options[axis.start][0] for axis in axes] == ["Petersen", "0.37", "50"]
    assert len(axes[0].options) == len(graphs.gallery())
    assert MOST_FRAMES / 2 < math.prod(len(axis.options) for axis in axes) <= MOST_FRAMES


def test_buttons_give_every_subset():
    axes = axes_of(explorer(chosen=widgets.VertexPicker(graphs.complete(3), [1])), sample=False)
    assert [state["chosen"] for state in states(axes)][:4] == [(), (2,), (1,), (1, 2)]
    assert [axis.start for axis in axes] == [0, 1, 0]


def test_menus_that_are_too_large_are_refused():
    menus = {name: widgets.chooser(name, [(str(i), i) for i in range(30)]) for name in "ab"}
    with pytest.raises(ValueError, match="over 500 states"):
        axes_of(explorer(**menus), sample=False)


def test_frames_are_the_lessons_own_and_are_drawn_again_only_if_its_code_changes(tmp_path):
    def ensure(prose, last):
        code = nbformat.v4.new_code_cell(
            "from sdplib.course import figures, widgets\n"
            f"widgets.Explorer(figures.umbrella, angle=widgets.slider('angle', 30, 30, {last}))",
            outputs=[nbformat.v4.new_output("display_data", {"text/plain": "<controls: >"})],
        )
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_markdown_cell(prose), code])
        nbformat.write(notebook, tmp_path / "99_lesson.ipynb")
        return frames.ensure(tmp_path / "99_lesson.ipynb", tmp_path / "cache", sample=False)

    folder, is_new = ensure("Prose", last=31)
    frames.save_small(figures.umbrella(31).png, tmp_path / "expected.webp")
    assert (
        is_new and (folder / "0-1.webp").read_bytes() == (tmp_path / "expected.webp").read_bytes()
    )
    assert ensure("Other prose", last=31) == (folder, False)
    other, is_new = ensure("Other prose", last=32)
    assert is_new and len([*other.glob("*.webp")]) == 3 and not folder.exists()
