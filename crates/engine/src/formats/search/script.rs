//! Makes one small script of the modules in `themes/search`.
//!
//! It relies on their style: an import takes one line, no two modules share a top-level name, and
//! no string spans lines.

/// `modules` come after those that they import.
pub(crate) fn link_modules<'a>(modules: impl Iterator<Item = &'a str>) -> String {
    let lines = modules.flat_map(str::lines).filter(|line| !line.starts_with("import "));
    without_remarks(lines)
}

/// Drops indentation, empty lines, and comments that have their lines to themselves.
pub(crate) fn without_remarks<'a>(lines: impl Iterator<Item = &'a str>) -> String {
    let mut kept = String::new();
    let mut is_in_comment = false;
    for line in lines.map(str::trim) {
        let was_in_comment = is_in_comment;
        is_in_comment = (is_in_comment || line.starts_with("/*")) && !line.contains("*/");
        let is_remark = line.starts_with("//") || (line.starts_with("/*") && line.ends_with("*/"));
        if !(was_in_comment || is_in_comment || is_remark || line.is_empty()) {
            kept.extend([line, "\n"]);
        }
    }
    kept
}
