//! Orders versions such as `v1.10.0`, of sites, of modules and of Hugo.

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Version {
    numbers: [u64; 3],
    /// A release comes after its previews.
    is_release: bool,
    preview: String,
}

impl Version {
    /// The release of Hugo whose sites kosh gives.
    pub(super) const CURRENT: Version = Version::of_hugo(168);

    /// What is no number counts as zero.
    pub(super) fn new(text: &str) -> Version {
        let text = text.trim().trim_start_matches('v').split('+').next().unwrap_or_default();
        let (numbers, preview) = text.split_once('-').unwrap_or((text, ""));
        let mut numbers = numbers.split('.').map(|number| number.parse().unwrap_or(0));
        Version {
            numbers: std::array::from_fn(|_| numbers.next().unwrap_or(0)),
            is_release: preview.is_empty(),
            preview: preview.to_owned(),
        }
    }

    pub(super) const fn of_hugo(minor: u64) -> Version {
        Version { numbers: [0, minor, 0], is_release: true, preview: String::new() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn versions_are_ordered_by_their_numbers() {
        let rising = ["v0.0.0-2023-a", "v0.0.0-2024-a", "0.9", "v0.10.0-rc1", "0.10.0", "v2+x"];
        assert!(rising.map(Version::new).is_sorted_by(|a, b| a < b));
    }
}
