//! The characters of a drawing, and which of them join up.

/// A column and a row, or a step between two such places.
pub(super) type Place = (i32, i32);

pub(super) const EAST: Place = (1, 0);
pub(super) const SOUTH: Place = (0, 1);
pub(super) const NORTH_EAST: Place = (1, -1);
pub(super) const SOUTH_EAST: Place = (1, 1);
pub(super) const AXES: [(Place, char); 4] =
    [(EAST, '-'), (SOUTH, '|'), (NORTH_EAST, '/'), (SOUTH_EAST, '\\')];

const MARKS: &str = "-|/\\_+.'o*<>^v()";

pub(super) fn moved((x, y): Place, (right, down): Place, times: i32) -> Place {
    (x + right * times, y + down * times)
}

pub(super) struct Grid {
    rows: Vec<Vec<char>>,
}

impl Grid {
    pub(super) fn new(text: &str) -> Grid {
        let text = text.replace('╱', "/").replace('╲', "\\");
        Grid { rows: text.lines().map(|line| line.chars().collect()).collect() }
    }

    pub(super) fn size(&self) -> Place {
        (self.rows.iter().map(Vec::len).max().unwrap_or(0) as i32, self.rows.len() as i32)
    }

    /// Those that are not blank, row by row.
    pub(super) fn places(&self) -> Vec<Place> {
        let all = self
            .rows
            .iter()
            .zip(0..)
            .flat_map(|(row, y)| (0..row.len() as i32).map(move |x| (x, y)));
        all.filter(|&place| !self.letter(place).is_whitespace()).collect()
    }

    pub(super) fn letter(&self, (x, y): Place) -> char {
        self.rows.get(y as usize).and_then(|row| row.get(x as usize)).copied().unwrap_or(' ')
    }

    /// What is drawn at a place. A mark that touches a word belongs to the word, unless it
    /// carries on a line from another row.
    pub(super) fn mark(&self, place: Place) -> char {
        let letter = self.letter(place);
        let beside = |step, times| self.letter(moved(place, step, times));
        let is_text = |letter: char| !letter.is_whitespace() && !MARKS.contains(letter);
        let touches_word = [-1, 1].into_iter().any(|side| {
            let is_in_pair = matches!((letter, beside(EAST, side)), ('o' | 'v', 'o' | 'v'));
            is_text(beside(EAST, side)) || is_in_pair
        });
        let carries_on =
            |(step, line)| step != EAST && (beside(step, -1) == line || beside(step, 1) == line);
        let is_in_line = !letter.is_alphabetic() && AXES.into_iter().any(carries_on);
        if is_text(letter) || touches_word && !is_in_line { ' ' } else { letter }
    }

    /// Whether a line along `step` joins `place` and the next.
    pub(super) fn is_joined(&self, place: Place, step: Place) -> bool {
        let next = moved(place, step, 1);
        let (from, to) = (self.mark(place), self.mark(next));
        let (line, starts, ends) = match step {
            EAST => ('-', "+.'o*<()", "+.'o*>()"),
            SOUTH => ('|', "+.o*^", "+'o*v"),
            NORTH_EAST => ('/', "+'o*v|", "+.o*^|"),
            _ => ('\\', "+.o*^|", "+'o*v|"),
        };
        let is_curved =
            step == EAST && (self.bend(place, 1).is_some() || self.bend(next, -1).is_some());
        match (from == line, to == line) {
            _ if is_curved => false,
            (true, true) => true,
            (true, _) => ends.contains(to),
            (_, true) => starts.contains(from),
            _ => step == SOUTH && matches!((from, to), ('+' | '^' | '.', '+') | ('+', 'v' | '\'')),
        }
    }

    /// For a rounded corner whose level end lies to `side`: whether it bends down (1) or up (-1).
    pub(super) fn bend(&self, place: Place, side: i32) -> Option<i32> {
        let (down, upright_ends) = match self.mark(place) {
            '.' => (1, "|+'^v"),
            '\'' => (-1, "|+.^v"),
            _ => return None,
        };
        let is_sharp = matches!(self.mark(moved(place, SOUTH, down)), '|' | '+');
        let is_level = "-+".contains(self.mark(moved(place, EAST, side)));
        (is_level && !is_sharp && upright_ends.contains(self.mark(moved(place, (-side, down), 1))))
            .then_some(down)
    }

    /// Whether a line along `step` reaches `place`, from either side.
    pub(super) fn is_on_line(&self, place: Place, step: Place) -> bool {
        self.is_joined(place, step) || self.is_joined(moved(place, step, -1), step)
    }

    /// Whether a rounded corner starts or ends here.
    pub(super) fn ends_curve(&self, place: Place) -> bool {
        [-1, 1].into_iter().any(|side| {
            let bend =
                |row| self.bend(moved(place, (side, row), 1), if row == 0 { -side } else { side });
            bend(0).is_some() || bend(-1) == Some(1) || bend(1) == Some(-1)
        })
    }
}
