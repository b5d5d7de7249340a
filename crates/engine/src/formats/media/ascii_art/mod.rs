//! Diagrams drawn with `-`, `|`, `+` and the like, as SVG.

mod grid;

use std::fmt::Write;

use self::grid::{AXES, EAST, Grid, NORTH_EAST, Place, SOUTH, SOUTH_EAST, moved};
use crate::formats::text::escape;

/// In pixels.
const CELL: Place = (8, 16);
const SHADES: [(char, &str); 4] = [
    ('▉', "currentColor"),
    ('▓', "rgb(64,64,64)"),
    ('▒', "rgb(128,128,128)"),
    ('░', "rgb(191,191,191)"),
];

pub(crate) struct Drawing {
    /// What goes inside an `<svg>` element.
    pub(crate) shapes: String,
    pub(crate) width: i32,
    pub(crate) height: i32,
}

pub(crate) fn draw(text: &str) -> Drawing {
    let grid = Grid::new(text);
    let by_rows = grid.places();
    let mut by_columns = by_rows.clone();
    by_columns.sort_unstable();
    let mut pen = Pen { grid: &grid, out: "<g transform='translate(8,16)'>\n".into() };
    by_rows.iter().for_each(|&place| pen.line(place, EAST, '-'));
    by_rows.iter().for_each(|&place| pen.underline(place));
    for (step, mark) in &AXES[1..] {
        let mut by_lines = by_columns.clone();
        by_lines.sort_by_key(|&(x, y)| x - y * step.0 * step.1);
        by_lines.iter().for_each(|&place| pen.line(place, *step, *mark));
    }
    by_columns.iter().for_each(|&place| pen.arrowhead(place));
    by_rows.iter().for_each(|&place| pen.curves(place));
    by_columns.iter().for_each(|&place| pen.dot(place));
    by_columns.iter().for_each(|&place| pen.text(place));
    let (columns, rows) = grid.size();
    Drawing { shapes: pen.out + "</g>\n", width: (columns + 1) * CELL.0, height: rows * CELL.1 + 9 }
}

fn centre((x, y): Place) -> Place {
    (x * CELL.0, y * CELL.1)
}

/// Half a cell along `step`.
fn half(step: Place) -> Place {
    (step.0 * CELL.0 / 2, step.1 * CELL.1 / 2)
}

/// Each method draws what starts at a place, if anything does.
struct Pen<'a> {
    grid: &'a Grid,
    out: String,
}

impl Pen<'_> {
    fn path(&mut self, (x, y): Place, way: &str, (to_x, to_y): Place) {
        let _ = writeln!(
            self.out,
            "<path d='M {x},{y} {way} {to_x},{to_y}' fill='none' stroke='currentColor'></path>"
        );
    }

    /// It runs to the next joint.
    fn line(&mut self, start: Place, step: Place, mark: char) {
        let grid = self.grid;
        let is_plain = |place| grid.mark(place) == mark;
        let mut end = start;
        if is_plain(start) && grid.is_joined(moved(start, step, -1), step) {
            return;
        }
        while grid.is_joined(end, step) && (end == start || is_plain(end)) {
            end = moved(end, step, 1);
        }
        let is_alone = start == end && is_plain(start) && !grid.ends_curve(start);
        // An end reaches over to a line that passes beside it, or to a bridge.
        let reach = |place: Place, way: i32| {
            let beyond = moved(place, step, way);
            let is_underscore = |it| grid.mark(it) == '_';
            let row = if way * step.1 < 0 { -1 } else { 0 };
            let meets_underscore = (-1..=1).any(|side| is_underscore(moved(place, (side, row), 1)));
            match grid.mark(beyond) {
                _ if step == EAST && !is_alone || !is_plain(place) => 0,
                '-' if step == SOUTH => 2,
                '(' | ')' => 1,
                _ => i32::from(is_alone || meets_underscore),
            }
        };
        let from = moved(centre(start), half(step), -reach(start, -1));
        let to = moved(centre(end), half(step), reach(end, 1));
        if from != to {
            self.path(from, "L", to);
        }
    }

    fn underline(&mut self, start: Place) {
        let grid = self.grid;
        let is_underscore = |place| grid.mark(place) == '_';
        if !is_underscore(start) || is_underscore(moved(start, EAST, -1)) {
            return;
        }
        let length = (1..).take_while(|&count| is_underscore(moved(start, EAST, count))).count();
        let [from, to] =
            [(start, -1), (moved(start, EAST, length as i32), 1)].map(|(end, side)| {
                let (beside, below) =
                    (grid.mark(moved(end, EAST, side)), grid.mark(moved(end, (side, 1), 1)));
                let (outward, inward) = if side == 1 { ('/', '\\') } else { ('\\', '/') };
                let halves = match (beside, below) {
                    ('|' | '-' | '.', _) | (_, '|' | '\'') => 2,
                    _ if beside == inward || below == outward => 3,
                    _ => 1,
                };
                let point = moved(moved(centre(end), half(SOUTH), 1), half(EAST), side * halves);
                // A dash beside it, or below that, is a step away.
                for (mark, way) in [(beside, -1), (below, 1)] {
                    if matches!((mark, way), ('-' | '.', -1) | ('\'', 1)) {
                        self.path(point, "L", moved(point, half(SOUTH), way));
                    }
                }
                point
            });
        self.path(from, "L", to);
    }

    /// In degrees, clockwise from the east.
    fn heading(&self, place: Place) -> Option<i32> {
        let ways: &[(Place, i32, i32)] = match self.grid.mark(place) {
            '>' | '<'
                if [-1, 1].map(|side| self.grid.mark(moved(place, EAST, side))) == [' '; 2] =>
            {
                return None;
            }
            '>' => return Some(0),
            '<' => return Some(180),
            '^' => &[(SOUTH, 0, 270), (NORTH_EAST, -1, 300), (SOUTH_EAST, 0, 240)],
            'v' => &[(SOUTH, -1, 90), (NORTH_EAST, 0, 120), (SOUTH_EAST, -1, 60)],
            _ => return None,
        };
        let found = ways
            .iter()
            .find(|(step, back, _)| self.grid.is_joined(moved(place, *step, *back), *step));
        found.or(ways.first().filter(|_| self.grid.ends_curve(place))).map(|way| way.2)
    }

    fn arrowhead(&mut self, place: Place) {
        let Some(angle) = self.heading(place) else { return };
        // Its tip stops at the edge of a dot, and reaches a line that it points at.
        let ahead = match angle {
            0 => (1, 0),
            90 => (0, 1),
            180 => (-1, 0),
            270 => (0, -1),
            _ => (0, 0),
        };
        let tip = match self.grid.mark(moved(place, ahead, 1)) {
            _ if ahead == (0, 0) => 12.0,
            'o' | '*' => 0.0,
            '-' if ahead.0 == 0 => {
                let ends = [centre(place), moved(centre(place), half(ahead), 1)];
                self.path(ends[0].min(ends[1]), "L", ends[0].max(ends[1]));
                16.0
            }
            _ => 8.0,
        };
        let (x, y) = (centre(place).0 as f32, centre(place).1 as f32);
        let corners = [(tip, 0.0), (tip - 12.0, -5.6), (tip - 12.0, 5.6)]
            .map(|it| format!("{:.6},{:.6}", x + it.0, y + it.1));
        let (points, turn) = (corners.join(" "), format!("rotate({angle}.000000, {x:.6}, {y:.6})"));
        let _ = writeln!(
            self.out,
            "<polygon points='{points}' fill='currentColor' transform='{turn}'></polygon>"
        );
    }

    fn dot(&mut self, place: Place) {
        let fill = match self.grid.mark(place) {
            'o' => "#fff",
            '*' => "currentColor",
            _ => return,
        };
        let (x, y) = centre(place);
        let _ = writeln!(
            self.out,
            "<circle cx='{x}' cy='{y}' r='6' stroke='currentColor' fill='{fill}'></circle>"
        );
    }

    fn is_bridge(&self, place: Place) -> bool {
        let is_between = [-1, 1].iter().all(|&way| self.grid.mark(moved(place, SOUTH, way)) == '|');
        is_between && matches!(self.grid.mark(place), '(' | ')')
    }

    fn curves(&mut self, place: Place) {
        for side in [1, -1] {
            let Some(down) = self.grid.bend(place, side) else { continue };
            let (level, upright) =
                (centre(moved(place, EAST, side)), centre(moved(place, (-side, down), 1)));
            let (from, to) = if down == 1 { (level, upright) } else { (upright, level) };
            self.path(from, if side == 1 { "A 16,16 0 0,0" } else { "A 16,16 0 0,1" }, to);
        }
        if self.is_bridge(place) {
            let [from, to] = [-1, 1].map(|way| moved(centre(place), half(SOUTH), way));
            self.path(
                from,
                if self.grid.mark(place) == '(' { "A 9,9 0 0,0" } else { "A 9,9 0 0,1" },
                to,
            );
        }
    }

    /// Whatever is no part of a shape.
    fn text(&mut self, place: Place) {
        let grid = self.grid;
        let is_drawn = match grid.mark(place) {
            ' ' => false,
            '(' | ')' => self.is_bridge(place),
            '^' | 'v' | '<' | '>' => self.heading(place).is_some(),
            '+' | '.' | '\'' => {
                AXES.iter().any(|axis| grid.is_on_line(place, axis.0))
                    || grid.ends_curve(place)
                    || grid.bend(place, 1).or(grid.bend(place, -1)).is_some()
            }
            _ => true,
        };
        let ((x, y), letter) = (centre(place), grid.letter(place));
        if let Some((_, fill)) = SHADES.iter().find(|shade| shade.0 == letter) {
            let _ = write!(
                self.out,
                "<rect x='{}' y='{}' width='8' height='16' fill='{fill}'></rect>",
                x - 4,
                y - 8
            );
        } else if !is_drawn {
            let (y, text) = (y + 4, escape::html(letter.encode_utf8(&mut [0; 4])));
            let style = "fill='currentColor' style='font-size:1em'";
            let _ = writeln!(
                self.out,
                "<text text-anchor='middle' x='{x}' y='{y}' {style}>{text}</text>"
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn marks_become_shapes_and_words_stay_text() {
        let Drawing { shapes, width, height } = draw(" .-.\n|   +--> a-b\n '-'");
        assert_eq!((width, height), (104, 57));
        assert!(
            shapes.contains("d='M 16,0 A 16,16 0 0,0 0,16'")
                && shapes.contains("d='M 32,16 L 56,16'")
        );
        let count = |name| shapes.matches(name).count();
        assert_eq!([count("<path"), count("<polygon"), count("<text")], [5, 1, 3]);
    }
}
