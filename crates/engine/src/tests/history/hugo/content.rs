//! The pages, settings and other files that a Hugo project's histories choose from.

pub(in super::super) const PAGES: &[&str] = &[
    "content/_index.md",
    "content/a.md",
    "content/a.fr.md",
    "content/b.md",
    "content/s/_index.md",
    "content/s/_index.fr.md",
    "content/s/d.md",
    "content/s/d.fr.md",
    "content/s/e.md",
    "content/s/deep/_index.md",
    "content/s/deep/2024-01-04-f.md",
    "content/s/bundle/index.md",
    "content/s/bundle/index.fr.md",
    "content/s/bundle/note.md",
    "content/t/g.md",
    "content/tags/tea/_index.md",
];

/// `NAME` becomes a word that is the page's own.
pub(super) const FIELDS: &[(&str, &[&str])] = &[
    ("title", &["One", "Two & <three>", "NAME"]),
    ("linkTitle", &["Short"]),
    ("date", &["2024-01-01", "2024-01-09", "2023-06-01T23:00:00Z", "2030-01-02"]),
    ("lastmod", &["2024-02-01", "2025-02-01"]),
    ("expiryDate", &["2030-01-02", "2030-01-04"]),
    ("tags", &["[tea]", "[Tea, rice]", "[NAME]"]),
    ("tags_weight", &["1", "9"]),
    ("categories", &["[food]", "[Food, NAME]"]),
    ("description", &["Short", "Shorter"]),
    ("summary", &["'*Brief*'"]),
    ("draft", &["true", "false"]),
    ("weight", &["1", "-2"]),
    ("slug", &["NAME-slug", "same"]),
    ("url", &["/moved/NAME/", "NAME.html", "/b/"]),
    ("aliases", &["[/old/NAME]", "[NAME-old.html, /a/]"]),
    ("type", &["s", "recipe"]),
    ("layout", &["wide", "absent"]),
    ("outputs", &["[html, json]", "[json, html]", "[html, amp]"]),
    ("build", &["{render: never}", "{list: never}", "{render: link, publishResources: false}"]),
    ("cascade", &["{mood: wild}", "{draft: true, target: {kind: page}}", "{type: recipe}"]),
    ("menus", &["main", "{main: {weight: 3, parent: Top}}"]),
    ("mood", &["glad", "sad"]),
    ("images", &["[photo.png]"]),
    ("resources", &["[{src: '*.txt', title: NAME, params: {a: 1}}]"]),
    ("sitemap", &["{disable: true}", "{priority: 0.5}"]),
    ("translationKey", &["NAME", "shared"]),
];

pub(super) const PARAGRAPHS: &[&str] = &[
    "Plain words.",
    "## A heading",
    "<!--more-->",
    "{{< count >}}",
    "{{< price tea >}}",
    "[a](/a) [d](d.md#x) ![photo](photo.png)",
    "{{% include \"/b\" %}}",
    "{{< box >}}A *note* {{< count >}}{{< /box >}}",
    "{{< figure src=\"photo.png\" >}}",
    "{{% box %}}\n### Inner heading\n{{% /box %}}",
    "{{< quote \"/s/d\" >}}",
    "{{< contents >}}",
    "{{< cached >}}",
    "{{< relref \"/s/e\" >}}",
    "```json\n{\"a\": 1}\n```",
    "Other, longer words[^1].\n\n[^1]: Foot.",
];

pub(super) const LANGUAGES: &[&str] = &[
    "{en: {weight: 1}, fr: {weight: 2, title: Thé, params: {mood: calme}}}",
    "{en: {weight: 2}, fr: {weight: 1}}",
    "{en: {baseURL: 'https://en.example/'}, fr: {baseURL: 'https://fr.example/'}}",
];

pub(super) const SETTINGS: &[(&str, &[&str])] = &[
    ("title", &["Coffee"]),
    ("baseURL", &["https://tea.example/shop/"]),
    (
        "params",
        &["{mood: tense}", "{mood: calm, other: 1}", "{mainSections: [t], images: [photo.png]}"],
    ),
    ("menus", &["{main: [{name: Top, url: /}]}", "{main: [{name: Top, pageRef: /s, weight: 9}]}"]),
    ("languages", LANGUAGES),
    ("defaultContentLanguageInSubdir", &["true"]),
    ("pagination", &["{pagerSize: 1}", "{pagerSize: 3, path: p}"]),
    ("permalinks", &["{s: '/:year/:slug/'}"]),
    ("outputs", &["{home: [html, json, rss]}", "{section: [html, amp], page: [html, json]}"]),
    ("taxonomies", &["{tag: tags}", "{mood: mood}"]),
    ("disableKinds", &["[rss, sitemap]", "[term]"]),
    ("cascade", &["{params: {mood: mild}}"]),
    ("summaryLength", &["1"]),
    ("uglyURLs", &["true"]),
    ("enableRobotsTXT", &["true"]),
    ("enableGitInfo", &["true"]),
    ("sectionPagesMenu", &["main"]),
    ("frontmatter", &["{date: [':filename', ':default']}"]),
    ("build", &["{buildStats: {enable: true}}"]),
    ("minify", &["{minifyOutput: true}"]),
    (
        "markup",
        &["{goldmark: {renderHooks: {link: {useEmbedded: always}}, renderer: {unsafe: true}}}"],
    ),
    ("related", &["{threshold: 1, includeNewer: true, indices: [{name: tags, weight: 9}]}"]),
];

pub(super) const IMAGES: &[&str] = &["assets/photo.png", "content/s/bundle/photo.png"];

/// Each with the texts that it may have. The first is the one that it starts with. An empty one
/// stands for no file.
pub(super) const FILES: &[(&str, &[&str])] = &[
    ("data/prices.yaml", &["tea: 1", "tea: 2", "tea: 1\nrice: 5", ""]),
    ("themes/plain/data/prices.yaml", &["", "tea: 7\nsalt: 8"]),
    ("data/more/list.json", &["[1]", "[2, 3]", ""]),
    ("i18n/en.yaml", &["cups: {one: cup, other: cups}", "cups: mug", "cups: mug\npots: pot", ""]),
    ("themes/plain/i18n/fr.yaml", &["cups: tasse", "pots: pot", ""]),
    ("assets/a.css", &["a { top: 0px }", "a { top: 1px }"]),
    ("themes/plain/assets/b.css", &["b { top: 0 }", "b { left: 0 }", ""]),
    ("assets/b.css", &["", "i { top: 0 }"]),
    ("assets/look.scss", &["@import 'ink';", "p { top: 0 }"]),
    ("assets/_ink.scss", &["a { color: red }", "a { color: blue }"]),
    ("assets/word.tmpl", &["{{ .Title }}", "{{ site.Params.mood }}"]),
    ("static/site.css", &["a {}", "b {}", ""]),
    ("themes/plain/static/site.css", &["c {}", ""]),
    ("static/b/index.html", &["", "In the way"]),
    ("notes/one.txt", &["one", "eins", ""]),
    ("notes/two.txt", &["", "two"]),
    ("content/s/bundle/leaf.txt", &["leaf", "stem", ""]),
    ("content/s/bundle/leaf.fr.txt", &["", "feuille"]),
    ("content/s/loose.txt", &["", "loose"]),
    ("themes/plain/hugo.yaml", &["", "params: {mood: themed, shade: dark}"]),
    ("config/_default/params.yaml", &["", "shade: light"]),
    (
        "content/made/_content.gotmpl",
        &[
            "{{ range $name, $price := hugo.Data.prices }}{{ $.AddPage (dict `path` $name `title` \
             (print $price) `content` (dict `mediaType` `text/markdown` `value` `*Made*`)) }}{{ end }}",
            "{{ .EnableAllLanguages }}{{ .AddPage (dict `path` `p` `title` site.Params.mood) }}\
             {{ .AddResource (dict `path` `p/a.css` `content` (dict `value` (resources.Get `a.css`))) }}",
            "",
        ],
    ),
];
