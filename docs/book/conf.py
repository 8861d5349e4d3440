"""Sphinx settings. The notebooks and docs are copied beside this file when the book is built."""

project = "fatiguelife"
html_title = "fatiguelife"
extensions = [
    "myst_nb",
    "sphinx.ext.autodoc",
    "sphinx.ext.napoleon",
    "fatiguelife._build.linked_files",
]
default_role = "code"
autodoc_member_order = "bysource"
autodoc_typehints = "none"
napoleon_use_ivar = True
myst_enable_extensions = ["deflist", "dollarmath"]
myst_heading_anchors = 4
nb_execution_mode = "off"
nb_render_markdown_format = "myst"
nb_code_prompt_show = "Show the code"
nb_code_prompt_hide = "Hide the code"
html_theme = "furo"
pygments_dark_style = "github-dark"
html_static_path = ["_static"]
html_css_files = ["book.css", "audit.css"]
html_js_files = ["book.js"]
html_show_copyright = False
html_show_sphinx = False
html_copy_source = False
mathjax_path = "tex-svg-full.js"
# A summary would have to fetch its page, which a book opened from disk may not do.
html_show_search_summary = False
