"""Sphinx's settings."""

project = "sdplib"
extensions = ["myst_nb", "sphinx.ext.autodoc", "sphinx.ext.napoleon", "sphinx.ext.githubpages"]
exclude_patterns = ["downloads"]

nb_execution_mode = "off"
nb_merge_streams = True
myst_enable_extensions = ["dollarmath"]
myst_dmath_double_inline = True
myst_heading_anchors = 3
mathjax_path = "mathjax/tex-chtml.js"
mathjax3_config = {"options": {"enableMenu": False}}  # its entries would load further files

default_role = "code"
autodoc_typehints = "none"
autodoc_member_order = "bysource"
napoleon_use_ivar = True

html_theme = "sphinx_book_theme"
html_title = "sdplib"
html_static_path = ["static"]
html_css_files = ["book.css"]
html_js_files = [("controls.js", {"defer": "defer"})]
html_context = {"default_mode": "auto"}
html_copy_source = False
html_show_copyright = False
html_theme_options = {
    "navbar_persistent": [],
    "navigation_with_keys": False,  # the arrow keys belong to the sliders
    "use_download_button": False,  # it would offer the page's source, and not the lesson
    "home_page_in_toc": True,
    "footer_content_items": [],
}
