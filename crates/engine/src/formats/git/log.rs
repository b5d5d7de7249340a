//! Reads `git log --name-only`: each commit in full, with the files that it touched.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

/// For `git log`, as [`Log::read`] expects it.
pub(crate) const LOG_FORMAT: &str =
    "--format=%x00%H%x00%P%x00%aN%x00%aE%x00%aI%x00%cI%x00%s%x00%b%x00";
/// Those of the format, and the list of files that follows it.
const FIELDS_PER_COMMIT: usize = 9;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Change {
    pub(crate) id: String,
    pub(crate) author: String,
    pub(crate) email: String,
    /// Both dates are in the form of RFC 3339, with the writer's offset.
    pub(crate) authored: String,
    pub(crate) committed: String,
    pub(crate) subject: String,
    pub(crate) body: String,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Log {
    /// The oldest first.
    changes: Vec<Arc<Change>>,
    /// Places in `changes`, by a file's path as git prints it.
    files: BTreeMap<String, Vec<usize>>,
}

impl Log {
    pub(crate) fn read(printed: &str) -> Log {
        let mut log = Log::default();
        commits(printed).iter().rev().for_each(|fields| log.push(fields));
        log
    }

    /// With the commits since `newest`, its last. None unless they follow from that in one line,
    /// since git orders the commits of merged branches by their dates.
    pub(crate) fn followed_by<'a>(&self, mut newest: &'a str, printed: &'a str) -> Option<Log> {
        let (mut log, commits) = (self.clone(), commits(printed));
        for fields @ [id, parents, ..] in commits.iter().rev() {
            if *parents != std::mem::replace(&mut newest, id) {
                return None;
            }
            log.push(fields);
        }
        (!commits.is_empty()).then_some(log)
    }

    /// Those that touched the file under this very name, the newest first.
    pub(crate) fn changes_to(&self, path: &str) -> impl Iterator<Item = &Arc<Change>> {
        self.files.get(path).into_iter().flatten().rev().map(|&place| &self.changes[place])
    }

    fn push(&mut self, fields: &[&str; FIELDS_PER_COMMIT]) {
        let [id, _, author, email, authored, committed, subject, body, files] = *fields;
        for file in files.lines().filter(|file| !file.is_empty()) {
            self.files.entry(file.into()).or_default().push(self.changes.len());
        }
        self.changes.push(Arc::new(Change {
            id: id.into(),
            author: author.into(),
            email: email.into(),
            authored: authored.into(),
            committed: committed.into(),
            subject: subject.into(),
            body: body.trim().into(),
        }));
    }
}

fn commits(printed: &str) -> Vec<[&str; FIELDS_PER_COMMIT]> {
    Vec::from_iter(printed.split('\0').skip(1)).as_chunks().0.to_vec()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn printed(commits: &[(&str, &str, &str)]) -> String {
        let print = |(id, parents, files): &(&str, &str, &str)| {
            format!("\0{id}\0{parents}\0Ann\0a@b\0t1\0t2\0Subject\0Body\n\0\n\n{files}\n")
        };
        commits.iter().map(print).collect()
    }

    const LINE: [(&str, &str, &str); 3] = [("3", "2", "a"), ("2", "1", "b"), ("1", "", "a\nb")];

    #[test]
    fn a_file_has_its_changes_the_newest_first() {
        let log = Log::read(&printed(&LINE));
        let found = Vec::from_iter(log.changes_to("a").map(|it| (&*it.id, &*it.body)));
        assert_eq!(found, [("3", "Body"), ("1", "Body")]);
        assert_eq!(log.changes_to("c").count(), 0);
    }

    #[test]
    fn only_a_straight_line_of_commits_is_added() {
        let first = Log::read(&printed(&LINE[2..]));
        assert_eq!(first.followed_by("1", &printed(&LINE[..2])), Some(Log::read(&printed(&LINE))));
        assert_eq!(first.followed_by("1", &printed(&[("3", "1 2", ""), LINE[1]])), None);
        assert_eq!(first.followed_by("1", &printed(&[("4", "0", "a")])), None);
        assert_eq!(first.followed_by("1", ""), None);
    }
}
