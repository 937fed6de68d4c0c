//! The documented rules of indentation, for the oracle.

use crate::spec::Role;

/// What comes before a line's first token.
pub enum Step {
    Indent,
    Dedent,
    Mismatch,
}

#[derive(Default)]
pub struct Lines {
    pub levels: Vec<usize>,
    pub brackets: usize,
    /// The line has had a match that counts.
    pub is_begun: bool,
    /// It has given a token or an error that counts.
    pub is_held: bool,
    /// The text since the last line ended, before this one began.
    pub lead: Vec<u8>,
}

impl Lines {
    pub fn begin(&mut self, tab_width: usize) -> Vec<Step> {
        self.is_begun = true;
        let line = self.lead.rsplit(|byte| b"\r\n".contains(byte)).next().unwrap();
        let blanks = line.iter().take_while(|byte| tab_width > 0 && b" \t".contains(byte));
        let width = blanks.fold(0, |width, &byte| match byte {
            b'\t' => (width / tab_width + 1) * tab_width,
            _ => width + 1,
        });
        let (before, innermost) = (self.levels.len(), self.levels.last().copied().unwrap_or(0));
        if width > innermost {
            self.levels.push(width);
            return vec![Step::Indent];
        }
        self.levels.retain(|&level| level <= width);
        let is_odd = self.levels.last().copied().unwrap_or(0) != width;
        self.levels.extend(is_odd.then_some(width));
        let dedents = (self.levels.len()..before).map(|_| Step::Dedent);
        dedents.chain(is_odd.then_some(Step::Mismatch)).collect()
    }

    /// Whether a token in this role is given out.
    pub fn admit(&mut self, role: Role) -> bool {
        match role {
            Role::Trivia => return true,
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
