//! What pages learn from git and from each other, as a project changes.

use std::process::Command;

use super::{assert_fails, home, project};
use crate::project::{Project, rendered_outputs};

/// Runs git on a day in January 2024, two hours east of Greenwich.
#[track_caller]
fn git(site: &Project, day: u8, arguments: &str) {
    let mut git = Command::new("git");
    git.env_clear().env("PATH", std::env::var_os("PATH").unwrap());
    git.env("GIT_AUTHOR_DATE", format!("2024-01-{day:02}T12:00:00+02:00"));
    git.env("GIT_COMMITTER_DATE", format!("2024-02-{day:02}T12:00:00Z"));
    git.args(["-c", "user.name=Ann", "-c", "user.email=ann@example.org"]);
    let output = git.args(arguments.split(' ')).current_dir(site.path("")).output().unwrap();
    assert!(output.status.success(), "{output:?}");
}

fn commit(site: &Project, day: u8, subject: &str) {
    git(site, day, "add content");
    git(site, day, &format!("commit -m {subject}"));
}

fn repository(template: &str) -> Project {
    let site = project("enableGitInfo = true", template);
    site.write("content/a.md", "A");
    site.write("content/b.md", "B");
    git(&site, 1, "init -b main");
    commit(&site, 1, "first");
    site
}

/// Builds, checks the result against a clean build, and returns the outputs that were rendered.
#[track_caller]
fn rendered(site: &Project) -> Vec<String> {
    Vec::from_iter(rendered_outputs(&site.json("build --verify --explain")))
}

#[test]
fn a_commit_reaches_only_the_pages_that_it_touches() {
    let site = repository(
        "{{ with .GitInfo }}{{ .Subject }} by {{ .AuthorName }} on {{ $.Lastmod.Format `2 15 Z07` | safeHTML }}, \
         {{ .CommitDate.Month }}, {{ len .AbbreviatedHash }}{{ range .Ancestors }}, {{ .Subject }}{{ end }}{{ end }}",
    );
    rendered(&site);
    site.write("content/a.md", "A, edited");
    commit(&site, 2, "second");
    assert_eq!(rendered(&site), ["a/index.html"]);
    assert_eq!(site.read("public/a/index.html"), "second by Ann on 2 12 +02, February, 7, first");

    git(&site, 3, "checkout -b side HEAD~");
    site.write("content/b.md", "B, edited");
    commit(&site, 3, "aside");
    rendered(&site);
    assert_eq!(site.read("public/a/index.html"), "first by Ann on 1 12 +02, February, 7");

    git(&site, 4, "merge main -m merged");
    site.write(".mailmap", "Anna <ann@example.org>");
    rendered(&site);
    assert_eq!(site.read("public/b/index.html"), "aside by Anna on 3 12 +02, February, 7, first");
}

#[test]
fn owners_come_from_the_last_line_that_fits() {
    let site = repository("{{ range site.RegularPages }}{{ .CodeOwners }}{{ end }}");
    assert_eq!(home(&site, ""), "[][]");
    site.write(".github/CODEOWNERS", "* @all\n/content/b.md @bob @eve\n");
    assert_eq!(home(&site, ""), "[@all][@bob @eve]");
}

#[test]
fn a_repository_without_commits_is_an_error() {
    let site = project("enableGitInfo = true", "{{ .Lastmod }}");
    site.write("content/a.md", "A");
    git(&site, 1, "init");
    assert_fails(site.run("build"), &["the repository has no commit yet"]);
}

#[test]
fn a_new_page_reaches_only_those_that_show_it_as_related() {
    let related = "{{ range site.RegularPages.Related . | first 1 }}{{ .Title }}{{ end }}";
    let settings = "related = {includeNewer = true, indices = [{name = 'tags', weight = 1}]}";
    let site = project(settings, related);
    let post = |name: &str, tags: &str| {
        site.write(
            &format!("content/{name}.md"),
            format!("---\ntitle: {name}\ntags: [{tags}]\n---\n"),
        );
    };
    post("a", "all, tea");
    post("b", "all, tea");
    post("c", "all, milk");
    rendered(&site);
    post("d", "all, milk");
    assert_eq!(rendered(&site), ["c/index.html", "d/index.html"]);
    assert_eq!(site.read("public/c/index.html"), "d");
}
