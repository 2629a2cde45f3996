"""The site: `make docs` builds it into build/site. It loads nothing from a network."""

import re
from pathlib import Path

from docutils import nodes
from latex2mathml.converter import convert

from precise_stieltjes import __version__

project, release = "precise-stieltjes", __version__
extensions = ["myst_nb", "sphinx.ext.autodoc", "sphinx.ext.autosummary", "sphinx.ext.napoleon", "sphinx_click"]
html_theme = "furo"
html_title = f"{project} {release}"
html_show_copyright = html_copy_source = False
html_static_path, html_css_files = ["style"], ["site.css"]
html_math_renderer = "mathml"

myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
smartquotes = False  # or a flag's two hyphens become a dash
nb_merge_streams = True
nb_execution_mode = "off"  # the tests run the tutorial, and compare what it prints with what is stored

autodoc_member_order = "bysource"
autodoc_default_options = {
    "members": True,
    "special-members": "__call__",
    "inherited-members": "BaseException, ValueError, ArithmeticError, tuple, list",
}
templates_path = ["templates"]
exclude_patterns = ["templates"]
# Some file systems would take the pages of Audit and audit for one.
autosummary_filename_map = {
    f"precise_stieltjes.{name}": f"{name}-class" for name in ("Audit", "Bounds", "Conditioning")
}
maximum_signature_line_length = 90
python_use_unqualified_type_names = True
napoleon_google_docstring = False
napoleon_use_ivar = True
napoleon_attr_annotations = False  # or an argument would show the type of the field that it fills
default_role = "literal"
add_module_names = False
toc_object_entries_show_parents = "hide"

ALIASES = {
    r"str \| complex \| ~?typing\.SupportsFloat \| ~?typing\.SupportsComplex": "Number",
    r"~?numpy\._typing\._array_like\._Buffer.*?complex \| bytes \| str\]": "ArrayLike",
    r"~?numpy\.ndarray\[tuple\[~?typing\.Any, \.\.\.\], ~?numpy\.dtype\[[^\]]*\]\]": "ndarray",
}


def as_mathml(display):
    """Browsers typeset MathML by themselves, so the site needs no script or font for its formulas."""

    def visit(translator, node):
        formula = convert(node.astext(), display=display)
        translator.body.append(f'<div class="formula">{formula}</div>' if display == "block" else formula)
        raise nodes.SkipNode

    return visit, None


def begin_with_the_readme(app, page, source):
    if page == "index":
        readme = (Path(app.srcdir).parent / "README.md").read_text(encoding="utf-8")
        for there, here in (("docs/", ""), ("CHANGELOG.md", "changelog.md"), ("CITATION.cff", "../CITATION.cff")):
            readme = readme.replace(f"]({there}", f"]({here}")
        source[0] = f"{readme}\n{source[0]}"


def with_short_types(app, what, name, thing, options, signature, result):
    """Python spells an alias out, which would put the same long union in every signature."""

    def short(text):
        for pattern, alias in ALIASES.items():
            text = text and re.sub(pattern, alias, text)
        return text

    return short(signature), short(result)


def setup(app):
    app.connect("autodoc-process-signature", with_short_types)
    app.connect("source-read", begin_with_the_readme)
    app.add_html_math_renderer("mathml", as_mathml("inline"), as_mathml("block"))
