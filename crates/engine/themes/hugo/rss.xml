{{- $entries := .Pages }}
{{- if .IsHome }}
  {{- $entries = .Site.RegularPages }}
{{- else if .IsSection }}
  {{- $entries = .RegularPages }}
{{- end }}
{{- with .Site.Config.Services.RSS.Limit }}
  {{- if gt . 0 }}{{ $entries = first . $entries }}{{ end }}
{{- end }}

{{- /* RSS names a person by an email address, which a name may follow. */}}
{{- $person := "" }}
{{- $author := .Site.Params.author }}
{{- if and (reflect.IsMap $author) $author.email }}
  {{- $person = $author.email }}
  {{- with $author.name }}{{ $person = printf "%v (%v)" $person . }}{{ end }}
{{- end }}

{{- $part := cond (eq .Title .Site.Title) "" .Title }}
{{- $rfc822 := "Mon, 02 Jan 2006 15:04:05 -0700" }}
{{- safeHTML `<?xml version="1.0" encoding="utf-8" standalone="yes"?>` }}
<rss version="2.0" xmlns:atom="http://www.w3.org/2005/Atom">
  <channel>
    <title>{{ with $part }}{{ . }} on {{ end }}{{ .Site.Title }}</title>
    <link>{{ .Permalink }}</link>
    <description>Recent content {{ with $part }}in {{ . }} {{ end }}on {{ .Site.Title }}</description>
    <generator>Hugo</generator>
    <language>{{ .Site.Language.Locale }}</language>
    {{- with $person }}
    <managingEditor>{{ . }}</managingEditor>
    <webMaster>{{ . }}</webMaster>
    {{- end }}
    {{- with .Site.Copyright }}
    <copyright>{{ . }}</copyright>
    {{- end }}
    {{- if .Date }}
    <lastBuildDate>{{ range last 1 $entries.ByLastmod }}{{ safeHTML (.Lastmod.Format $rfc822) }}{{ end }}</lastBuildDate>
    {{- end }}
    {{- with .OutputFormats.Get "rss" }}
    <atom:link href="{{ .Permalink }}" rel="self" {{ safeHTMLAttr (printf "type=%q" .MediaType.Type) }} />
    {{- end }}
    {{- range $entries }}
    <item>
      <title>{{ .Title }}</title>
      <link>{{ .Permalink }}</link>
      <pubDate>{{ safeHTML (.PublishDate.Format $rfc822) }}</pubDate>
      {{- with $person }}
      <author>{{ . }}</author>
      {{- end }}
      <guid>{{ .Permalink }}</guid>
      <description>{{ safeHTML (transform.XMLEscape .Summary) }}</description>
    </item>
    {{- end }}
  </channel>
</rss>
