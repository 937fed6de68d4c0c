//! The documented rules of indentation, for the oracle.

use crate::spec::{Grammar, Role};

/// What comes before a line's first token.
pub enum Step {
    Indent,
    Dedent,
    Mismatch,
    MixedTabs,
}

#[derive(Default)]
pub struct Lines {
    /// The width of each, and its number of blanks.
    pub levels: Vec<(usize, usize)>,
    pub brackets: usize,
    /// The line has had a match that counts.
    pub is_begun: bool,
    /// It has given a token that counts, or an error.
    pub is_held: bool,
    /// The text since the last line ended, before this one began.
    pub lead: Vec<u8>,
}

impl Lines {
    /// The lead after its last line end.
    fn line(&self) -> &[u8] {
        self.lead.rsplit(|byte| b"\r\n".contains(byte)).next().unwrap()
    }

    pub fn begin(&mut self, &Grammar { tab_width, has_strict_tabs, .. }: &Grammar) -> Vec<Step> {
        self.is_begun = true;
        let blanks = self.line().iter().take_while(|byte| tab_width > 0 && b" \t".contains(byte));
        let width = blanks.clone().fold(0, |width, &byte| match byte {
            b'\t' => (width / tab_width + 1) * tab_width,
            _ => width + 1,
        });
        let (count, before) =
            (if has_strict_tabs { blanks.count() } else { width }, self.levels.len());
        let innermost = |levels: &[(usize, usize)]| levels.last().copied().unwrap_or_default();
        let outer = innermost(&self.levels);
        if width > outer.0 {
            self.levels.push((width, count));
            return [Step::Indent]
                .into_iter()
                .chain((count <= outer.1).then_some(Step::MixedTabs))
                .collect();
        }
        self.levels.retain(|level| level.0 <= width);
        let error = match innermost(&self.levels) {
            (other, _) if other != width => Some(Step::Mismatch),
            (_, other) if other != count => self.levels.pop().map(|_| Step::MixedTabs),
            _ => None,
        };
        self.levels.extend(error.as_ref().map(|_| (width, count)));
        (self.levels.len()..before).map(|_| Step::Dedent).chain(error).collect()
    }

    /// Takes in text that joins two lines. A margin before it is the line's.
    pub fn join(&mut self) {
        if !self.line().is_empty() {
            self.pass(b"#");
        }
    }

    /// Takes in the text of a newline.
    pub fn pass_newline(&mut self, text: &[u8]) {
        let margin = text.iter().rposition(|byte| !b" \t".contains(byte));
        match margin.filter(|&last| !text[last].is_ascii_graphic()) {
            Some(last) => self.pass(&[b"\n", &text[last + 1..]].concat()),
            None => self.pass(text),
        }
    }

    /// Whether a token in this role is given out.
    pub fn admit(&mut self, role: Role) -> bool {
        match role {
            Role::Trivia | Role::Hidden => return true,
            Role::Newline if self.brackets > 0 => return false,
            Role::Newline => {
                (self.is_begun, self.lead) = (false, Vec::new());
                return std::mem::take(&mut self.is_held);
            }
            Role::Open => self.brackets += 1,
            Role::Close => self.brackets = self.brackets.saturating_sub(1),
            Role::Content => {}
        }
        (self.is_begun, self.is_held) = (true, true);
        true
    }

    pub fn pass(&mut self, text: &[u8]) {
        if !self.is_begun {
            self.lead.extend(text);
        }
    }
}
