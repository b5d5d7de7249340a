//! Tables.

use super::{Writer, attributes};
use crate::dialects::hugo::markup::hooks::{Cell, Field, HookKind};
use crate::dialects::hugo::markup::syntax::tree::{Block, Kind};
use crate::dialects::hugo::values::Datum;
use crate::formats::text::escape;

impl Writer<'_> {
    pub(super) fn table(&mut self, table: &Block) {
        let mut cells = |row: &Block| row.children.iter().map(|cell| self.cell(cell)).collect();
        let mut head: Vec<Vec<Cell>> = table.children.iter().map(&mut cells).collect();
        let body = head.split_off(1);
        if self.has_hook(HookKind::Table, "") {
            let attributes = attributes::field(&table.attributes);
            let fields =
                vec![("THead", Field::Rows(head)), ("TBody", Field::Rows(body)), attributes];
            return self.leave_to_hook(HookKind::Table, "", table.offset, fields);
        }
        self.out.push_str("<table");
        for (name, value) in attributes::to_map(attributes::harmless(&table.attributes)).entries() {
            let text = value.text();
            if !text.is_empty() && !matches!(value, Datum::Bool(false) | Datum::Float(0.0)) {
                self.push([
                    " ",
                    name,
                    "=\"",
                    &escape::html(&text).replace("&quot;", "&#34;"),
                    "\"",
                ]);
            }
        }
        self.out.push_str(">\n");
        self.rows("thead", "th", &head);
        self.rows("tbody", "td", &body);
        self.out.push_str("</table>\n");
    }

    fn cell(&mut self, cell: &Block) -> Cell {
        let alignment = if let Kind::Cell { alignment } = cell.kind { alignment } else { "" };
        Cell {
            html: self.captured(|writer| writer.inlines(&cell.inlines)),
            alignment: alignment.into(),
        }
    }

    fn rows(&mut self, group: &str, element: &str, rows: &[Vec<Cell>]) {
        self.push(["\t<", group, ">\n"]);
        for row in rows {
            self.out.push_str("\t\t\t<tr>\n");
            for Cell { html, alignment } in row {
                self.push(["\t\t\t\t\t<", element]);
                if !alignment.is_empty() {
                    self.push([" style=\"text-align: ", alignment, "\""]);
                }
                self.push([">", html, "</", element, ">\n"]);
            }
            self.out.push_str("\t\t\t</tr>\n");
        }
        self.push(["\t</", group, ">\n"]);
    }
}
