//! Tables.

use super::{Writer, attributes, html_value};
use crate::dialects::hugo::markup::hooks::HookKind;
use crate::dialects::hugo::markup::syntax::tree::{Block, Kind};
use crate::dialects::hugo::values::Datum;
use crate::formats::go_template::{Object, Render, Result, Value};
use crate::formats::text::escape;

#[derive(Clone)]
struct Cell {
    html: String,
    alignment: &'static str,
}

impl Object for Cell {
    fn type_name(&self) -> &str {
        "hooks.TableCell"
    }

    fn field(&self, _: &mut Render, name: &str) -> Result<Option<Value>> {
        Ok(match name {
            "Text" => Some(html_value(&self.html)),
            "Alignment" => Some(self.alignment.into()),
            _ => None,
        })
    }

    fn field_names(&self) -> &[&str] {
        &["Text", "Alignment"]
    }
}

fn rows_value(rows: &[Vec<Cell>]) -> Value {
    let row = |cells: &Vec<Cell>| Value::List(cells.iter().cloned().map(Value::object).collect());
    Value::List(rows.iter().map(row).collect())
}

impl Writer<'_> {
    pub(super) fn table(&mut self, table: &Block) -> Result<()> {
        let mut cells = |row: &Block| row.children.iter().map(|cell| self.cell(cell)).collect();
        let rows = table.children.iter().map(&mut cells).collect::<Result<Vec<Vec<Cell>>>>()?;
        let (head, body) = rows.split_at(1);
        if self.has_hook(HookKind::Table, "") {
            let attributes = attributes::field(&table.attributes);
            let fields = vec![("THead", rows_value(head)), ("TBody", rows_value(body)), attributes];
            return self.run_hook(HookKind::Table, "", table.offset, fields);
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
        self.rows("thead", "th", head);
        self.rows("tbody", "td", body);
        self.out.push_str("</table>\n");
        Ok(())
    }

    fn cell(&mut self, cell: &Block) -> Result<Cell> {
        let alignment = if let Kind::Cell { alignment } = cell.kind { alignment } else { "" };
        Ok(Cell { html: self.captured(|writer| writer.inlines(&cell.inlines))?, alignment })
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
