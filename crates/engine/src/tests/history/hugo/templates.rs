//! The templates that a Hugo project's histories choose from.

/// Partials that are made of pieces: for before a page's text, after it, and for lists.
pub(super) const SLOTS: [&str; 3] = [
    "layouts/_partials/head.html",
    "themes/plain/layouts/partials/foot.html",
    "layouts/_partials/aside.html",
];

/// Each has a page for its dot.
pub(super) const PIECES: &[&str] = &[
    // Stores
    "{{ .Store.Set `n` 10 }}",
    "{{ .Store.Add `n` 1 }}{{ .Store.Get `n` }}",
    "{{ with .Parent }}{{ .Store.Get `n` }}{{ end }}",
    "{{ site.Store.SetInMap `seen` .Path .Title }}{{ site.Store.Get `seen` }}",
    "{{ if .IsHome }}{{ hugo.Store.Set `k` .Title }}{{ end }}{{ hugo.Store.Get `k` }}",
    "{{ site.Store.SetInMap `moods` (print .Params.mood) 1 }}\
     {{ with (templates.Defer (dict `key` `k`)) }}{{ site.Store.Get `moods` }}{{ end }}",
    "{{ with (templates.Defer (dict `data` (dict `p` .))) }}{{ .p.Title }}{{ T `cups` }}{{ end }}",
    // The first caller's result
    "{{ partialCached `title.html` . }}",
    "{{ partialCached `title.html` . .Section }}",
    "{{ range partialCached `newest.html` . }}{{ .Title }}{{ end }}",
    "{{ (resources.Get `word.tmpl` | resources.ExecuteAsTemplate `word.txt` .).RelPermalink }}",
    "{{ (resources.FromString `made.txt` .Title).RelPermalink }}",
    "{{ (resources.Match `*.css` | resources.Concat `all.css` | minify | fingerprint).Permalink }}",
    // Resources
    "{{ (resources.Get `look.scss` | css.Sass).RelPermalink }}",
    "{{ (resources.Get `a.css` | fingerprint).Data.Integrity }}",
    "{{ with resources.Get `b.css` }}{{ .Content }}{{ end }}",
    "{{ (resources.Get `a.css` | fingerprint | resources.PostProcess).RelPermalink }}",
    "{{ with resources.Get `photo.png` }}{{ .Width }}{{ .Colors }}{{ .Meta.Orientation }}\
     {{ (.Resize `4x`).RelPermalink }}{{ (.Filter (images.Overlay . 1 1)).RelPermalink }}{{ end }}",
    "{{ range .Resources }}{{ .Name }}{{ .Title }}{{ .RelPermalink }}{{ .Params.a }}{{ end }}",
    // Lists
    "{{ range first 2 site.RegularPages }}{{ .Title }}{{ .RelPermalink }}{{ end }}",
    "{{ range where site.RegularPages `Params.mood` `glad` }}{{ .LinkTitle }}{{ end }}",
    "{{ range first 1 (where site.RegularPages `Type` `in` site.MainSections).ByTitle }}{{ .Summary }}{{ end }}",
    "{{ range first 1 (where (where site.RegularPages `Section` .Section) `Path` `ne` .Path) }}\
     {{ .Title }}{{ end }}{{ len (where site.Pages `Params.tags` `intersect` (slice `tea`)) }}",
    "{{ range site.RegularPages.GroupByDate `2006` }}{{ .Key }}{{ len .Pages }}{{ end }}",
    "{{ range (sort site.Pages `Lastmod`).Reverse | first 2 }}{{ .Path }}{{ end }}",
    "{{ len site.RegularPages }}{{ in .CurrentSection.Pages . }}{{ site.Lastmod }}",
    "{{ range .Pages }}{{ .WordCount }}{{ .Render `card` }}{{ end }}",
    "{{ range site.Taxonomies.tags }}{{ .Page.Title }}{{ .Count }}{{ end }}",
    "{{ range .GetTerms `tags` }}{{ .RelPermalink }}{{ end }}",
    "{{ with .Next }}{{ .Title }}{{ end }}{{ with .PrevInSection }}{{ .Permalink }}{{ end }}",
    "{{ range .Ancestors }}{{ .Title }}{{ .Date }}{{ end }}{{ range .Sections }}{{ .Path }}{{ end }}",
    "{{ range .Translations }}{{ .Title }}{{ .Permalink }}{{ end }}",
    "{{ range site.RegularPages.Related . }}{{ .Title }}{{ end }}",
    "{{ range site.Menus.main }}{{ .Name }}{{ .URL }}{{ $.IsMenuCurrent `main` . }}\
     {{ $.HasMenuCurrent `main` . }}{{ len .Children }}{{ end }}",
    // Other pages' texts
    "{{ with site.GetPage `/a` }}{{ .Content }}{{ end }}",
    "{{ with .GetPage `d` }}{{ .TableOfContents }}{{ .RawContent }}{{ end }}",
    "{{ .HasShortcode `count` }}{{ .Fragments.Identifiers }}{{ .Truncated }}",
    "{{ markdownify `[a](/a)` }}{{ .RenderString `{{< price tea >}}` }}",
    // The world
    "{{ now.Year }}{{ now.Format `2006-01-02` }}",
    "{{ now.Unix }}{{ shuffle (seq 5) }}{{ math.Counter }}",
    "{{ with .File }}{{ .Filename }}{{ end }}{{ with .GitInfo }}{{ .AbbreviatedHash }}{{ len .Ancestors }}{{ end }}{{ .Lastmod }}",
    "{{ hugo.Data.prices.tea }}{{ hugo.Data.more }}",
    "{{ T `cups` 2 }}{{ T `pots` }}",
    "{{ .Param `mood` }}{{ site.Params.shade }}",
    "{{ site.Params }}{{ .Params.mood }}",
    "{{ readFile `notes/one.txt` }}{{ fileExists `notes/two.txt` }}",
    "{{ range readDir `static` }}{{ .Name }}{{ .Size }}{{ end }}{{ (os.Stat `assets/a.css`).Size }}",
    // Templates
    "{{ if templates.Exists `_partials/extra.html` }}{{ partial `extra` . }}{{ end }}",
    "{{ template `shared` . }}{{ partial `inline.html` . }}",
    "{{ partial `opengraph.html` . }}{{ range .OutputFormats }}{{ .Permalink }}{{ end }}",
    "{{ with .Params.mood }}{{ warnf `the mood is %s` . }}<p class=\"{{ . }}\">{{ end }}",
];

const LIST: &str = "{{ define `main` }}{{ .Content }}{{ partial `aside.html` . }}\
    {{ range .Paginator.Pages }}{{ .Title }}{{ end }}{{ partial `pagination.html` . }}{{ end }}";

const HOME: &str = "{{ define `main` }}{{ $pager := .Paginate (where site.RegularPages `Section` `s`) 1 }}\
    {{ range $pager.Pages }}{{ .Summary }}{{ end }}{{ $pager.TotalPages }}{{ end }}";

/// As `content::FILES`.
pub(super) const LAYOUTS: &[(&str, &[&str])] = &[
    (
        "themes/plain/layouts/_default/baseof.html",
        &[
            "{{ partial `head.html` . }}{{ block `main` . }}{{ end }}{{ partial `foot.html` . }}",
            "{{ block `main` . }}{{ end }}{{ template `_partials/head.html` . }}",
        ],
    ),
    ("layouts/s/baseof.html", &["", "S {{ block `main` . }}{{ end }}{{ partial `foot.html` . }}"]),
    (
        "themes/plain/layouts/_default/single.html",
        &["{{ define `main` }}{{ .Title }}{{ .Content }}{{ end }}", "{{ .Summary }}", ""],
    ),
    (
        "themes/plain/layouts/_default/list.html",
        &[LIST, "{{ define `main` }}{{ .Title }}{{ end }}"],
    ),
    ("layouts/home.html", &[HOME, ""]),
    ("layouts/page.fr.html", &["", "{{ .Content }}{{ .Store.Get `n` }}"]),
    ("layouts/wide.html", &["Wide {{ .Content }}", "{{ if .Params.mood }}Moody{{ end }}", ""]),
    ("layouts/recipe/all.html", &["", "Recipe {{ partial `aside.html` . }}"]),
    ("layouts/all.json", &["{{ .Plain }}{{ .Store.Get `n` }}", "{{ partial `aside.html` . }}", ""]),
    ("layouts/404.html", &["{{ define `main` }}Lost{{ end }}", ""]),
    ("layouts/alias.html", &["", "{{ .Permalink }}{{ with .Page }}{{ .Title }}{{ end }}"]),
    ("layouts/card.html", &["{{ .Title }}", "{{ .Description }}"]),
    ("layouts/s/card.html", &["", "{{ .Date }}"]),
    ("layouts/_markup/render-heading.html", &["", "<h2>{{ .Text }}{{ .Page.Title }}</h2>"]),
    ("layouts/_markup/render-link.rss.xml", &["", "{{ absURL .Destination }}"]),
    (
        "layouts/_markup/render-codeblock-json.html",
        &["", "{{ .Page.Store.Set `n` 5 }}{{ .Inner }}"],
    ),
    ("layouts/_partials/extra.html", &["", "Extra", "{{ define `shared` }}Taken{{ end }}"]),
    ("layouts/_partials/foot.html", &["", "The project's own"]),
    (
        "layouts/_partials/title.html",
        &["{{ .Title }}", "{{ site.Title }}{{ T `cups` }}", "{{ .Summary }}"],
    ),
    (
        "layouts/_partials/newest.html",
        &["{{ return first 2 site.RegularPages }}", "{{ return .Pages }}"],
    ),
    (
        "layouts/_partials/definitions.html",
        &[
            "{{ define `shared` }}1{{ end }}{{ define `_partials/inline.html` }}2{{ end }}",
            "{{ define `shared` }}{{ .Kind }}{{ end }}{{ define `partials/inline` }}3{{ end }}",
        ],
    ),
    (
        "layouts/_shortcodes/box.html",
        &["<div>{{ .Inner }}</div>", "{{ .Page.Title }}\n{{ .Inner }}"],
    ),
    ("layouts/_shortcodes/cached.html", &["{{ partialCached `newest.html` .Page | len }}"]),
    ("layouts/_shortcodes/contents.html", &["{{ .Page.TableOfContents }}"]),
    (
        "layouts/_shortcodes/count.html",
        &["{{ .Page.Store.Add `n` 1 }}{{ .Page.Store.Get `n` }}", "{{ .Ordinal }}"],
    ),
    ("layouts/_shortcodes/count.json", &["", "None"]),
    (
        "layouts/_shortcodes/price.html",
        &["{{ hugo.Data.prices.tea }}", "{{ T `cups` }}{{ site.Params.mood }}"],
    ),
    (
        "layouts/_shortcodes/include.html",
        &[
            "{{ with site.GetPage (.Get 0) }}{{ if ne . $.Page }}{{ .RenderShortcodes }}{{ end }}{{ end }}",
        ],
    ),
    (
        "layouts/_shortcodes/quote.html",
        &["{{ with site.GetPage (.Get 0) }}{{ if ne . $.Page }}{{ .Content }}{{ end }}{{ end }}"],
    ),
];

pub(super) const FAULTS: &[(&str, &str)] = &[
    ("layouts/_partials/head.html", "{{ if .Title }}"),
    ("layouts/_partials/head.html", "{{ .Unheard }}"),
    ("layouts/_partials/head.html", "{{ partial `head.html` . }}"),
    ("layouts/_partials/aside.html", "{{ errorf `no %s` .Kind }}"),
    ("layouts/_partials/title.html", "<a href='{{ .Title }}"),
    ("layouts/_partials/unused.html", "{{ end }}"),
    ("layouts/_shortcodes/count.html", "{{ .Page.Content }}"),
    ("content/a.md", "---\ntitle: [\n---\n"),
    ("content/b.md", "---\n---\n{{< unknown >}}"),
    ("content/made/_content.gotmpl", "{{ .AddPage 1 }}"),
    ("data/prices.yaml", "a: ["),
    ("i18n/en.yaml", "a: ["),
    ("assets/_ink.scss", "a {"),
    ("assets/photo.png", "no picture"),
    ("hugo.yaml", "a: ["),
];
