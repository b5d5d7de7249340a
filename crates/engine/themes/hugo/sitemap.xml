{{ safeHTML `<?xml version="1.0" encoding="utf-8" standalone="yes"?>` }}
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9" xmlns:xhtml="http://www.w3.org/1999/xhtml">
  {{- range $page := .Pages }}
    {{- $wishes := $page.Sitemap }}
    {{- if or $wishes.Disable (not $page.Permalink) }}{{ continue }}{{ end }}
  <url>
    <loc>{{ $page.Permalink }}</loc>
    {{- with $page.Lastmod }}
    <lastmod>{{ safeHTML (.Format "2006-01-02T15:04:05-07:00") }}</lastmod>
    {{- end }}
    {{- with $wishes.ChangeFreq }}
    <changefreq>{{ . }}</changefreq>
    {{- end }}
    {{- if le 0 $wishes.Priority }}
    <priority>{{ $wishes.Priority }}</priority>
    {{- end }}
    {{- if $page.IsTranslated }}{{ range $page.AllTranslations }}
    <xhtml:link rel="alternate" hreflang="{{ .Language.Locale }}" href="{{ .Permalink }}"/>
    {{- end }}{{ end }}
  </url>
  {{- end }}
</urlset>
