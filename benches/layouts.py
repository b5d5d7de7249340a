"""Settings and templates that make kosh, Hugo and Zola do the same work.

All render post pages (contents table, tags, neighbours, highlighted code), a paginated home,
paginated tags, a tag index, a 404 page, a feed and a sitemap. None minifies or indexes.
"""

from pathlib import Path

FEED_ITEMS = 20
FIRST_REVISION = "revision-000000"
FOOTER = f"<footer>{FIRST_REVISION}</footer>\n"

KOSH = {
    "kosh.yaml": """\
title: Benchmark
baseURL: https://example.org
prettyURLs: true
postsPerPage: 20
minify: false
features:
  generators:
    search: false
""",
    "templates/base.html": """\
<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><title>{{ site.title }}</title></head>
<body>{% block main %}{% endblock %}{% include "footer.html" %}</body>
</html>
""",
    "templates/footer.html": FOOTER,
    "templates/page.html": """\
{% extends "base.html" %}{% block main %}
<h1>{{ page.title }}</h1><time>{{ page.date }}</time>
{% for tag in page.tags %}<a href="{{ tag.url }}">{{ tag.name }}</a>{% endfor %}
<nav>{% for entry in page.toc %}<a href="#{{ entry.id }}">{{ entry.text }}</a>{% endfor %}</nav>
{{ page.content }}
{% if page.prev %}<a href="{{ page.prev.url }}">{{ page.prev.title }}</a>{% endif %}
{% if page.next %}<a href="{{ page.next.url }}">{{ page.next.title }}</a>{% endif %}
{% endblock %}
""",
    "templates/list.html": """\
{% extends "base.html" %}{% block main %}{% for post in paginator.pages %}
<a href="{{ post.url }}">{{ post.title }}</a><time>{{ post.date }}</time>
{% endfor %}{% endblock %}
""",
    "templates/tag.html": '{% extends "list.html" %}\n',
    "templates/tags.html": """\
{% extends "base.html" %}{% block main %}
{% for tag in site.tags %}<a href="{{ tag.url }}">{{ tag.name }}</a>{% endfor %}
{% endblock %}
""",
    "templates/404.html": '{% extends "base.html" %}{% block main %}Not found{% endblock %}\n',
}

_HUGO_LIST = """\
{{ define "main" }}{{ range .Paginator.Pages }}
<a href="{{ .RelPermalink }}">{{ .Title }}</a><time>{{ .Date }}</time>
{{ end }}{{ end }}
"""

HUGO = {
    "hugo.toml": f"""\
title = "Benchmark"
baseURL = "https://example.org/"
taxonomies.tag = "tags"
pagination = {{ pagerSize = 20, disableAliases = true }}
services.rss.limit = {FEED_ITEMS}
outputs = {{ home = ["html", "rss"], taxonomy = ["html"], term = ["html"] }}
markup.highlight.noClasses = false
markup.goldmark.renderer.unsafe = true
""",
    "layouts/baseof.html": """\
<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><title>{{ site.Title }}</title></head>
<body>{{ block "main" . }}{{ end }}{{ partial "footer.html" . }}</body>
</html>
""",
    "layouts/_partials/footer.html": FOOTER,
    "layouts/page.html": """\
{{ define "main" }}
<h1>{{ .Title }}</h1><time>{{ .Date }}</time>
{{ range .GetTerms "tags" }}<a href="{{ .RelPermalink }}">{{ .Title }}</a>{{ end }}
{{ .TableOfContents }}
{{ .Content }}
{{ with .Prev }}<a href="{{ .RelPermalink }}">{{ .Title }}</a>{{ end }}
{{ with .Next }}<a href="{{ .RelPermalink }}">{{ .Title }}</a>{{ end }}
{{ end }}
""",
    "layouts/home.html": _HUGO_LIST,
    "layouts/term.html": _HUGO_LIST,
    "layouts/taxonomy.html": """\
{{ define "main" }}
{{ range .Pages }}<a href="{{ .RelPermalink }}">{{ .Title }}</a>{{ end }}
{{ end }}
""",
    "layouts/404.html": '{{ define "main" }}Not found{{ end }}\n',
}

ZOLA = {
    "config.toml": f"""\
title = "Benchmark"
base_url = "https://example.org"
generate_feeds = true
feed_filenames = ["rss.xml"]
feed_limit = {FEED_ITEMS}
taxonomies = [{{ name = "tags", paginate_by = 20 }}]
link_checker.internal_level = "warn"
markdown.highlighting = {{ style = "class", theme = "github-light" }}
""",
    "content/_index.md": '+++\nsort_by = "date"\npaginate_by = 20\n+++\n',
    "templates/base.html": KOSH["templates/base.html"].replace("site.", "config."),
    "templates/footer.html": FOOTER,
    "templates/page.html": KOSH["templates/page.html"]
    .replace("page.tags", "page.taxonomies.tags")
    .replace("{{ tag.url }}", "/tags/{{ tag }}/")
    .replace("tag.name", "tag")
    .replace("entry.text", "entry.title")
    .replace("page.content", "page.content | safe")
    .replace("page.prev", "page.lower")
    .replace("page.next", "page.higher")
    .replace(".url", ".path"),
    "templates/index.html": KOSH["templates/list.html"].replace(".url", ".path"),
    "templates/taxonomy_single.html": '{% extends "index.html" %}\n',
    "templates/taxonomy_list.html": KOSH["templates/tags.html"]
    .replace("site.tags", "terms")
    .replace(".url", ".path"),
}

BY_TOOL = {"kosh": KOSH, "hugo": HUGO, "zola": ZOLA}


def write(root: Path, tool: str) -> None:
    for name, text in BY_TOOL[tool].items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text, "utf-8")
