//! Formats a translation as the text of a rule file. Neighbouring rules that are active in the same
//! modes share a block.

use super::ast::ConditionId;
use super::translate::{Left, Let, Line, Rule, Standing, TEXT, Translation};

const WIDTH: usize = 100;
const INDENT: &str = "    ";
const BEHIND_REJECT: &str =
    "TODO: this rule wins only after a `REJECT`; take its matches out of that rule with `-`:";
const MAIN: &[ConditionId] = &[ConditionId::INITIAL];

pub(crate) struct Written {
    pub(crate) text: String,
    /// The number of the first line in `text` and the index in `Translation::rules` of each rule
    /// that is not commented out, in ascending order of lines.
    rule_lines: Vec<(usize, usize)>,
    /// The number of the first line in `text` of each definition, and its offset in the flex file.
    definition_lines: Vec<(usize, usize)>,
}

impl Written {
    /// Returns the index of the rule that a `line` of the text belongs to.
    pub(crate) fn rule_at(&self, line: usize) -> Option<usize> {
        entry_at(&self.rule_lines, line)
    }

    /// Returns where the flex file has the rule or the definition that a `line` of the text belongs to.
    pub(crate) fn offset_of(&self, line: usize, translation: &Translation) -> usize {
        let of_rule = self.rule_at(line).map(|rule| translation.rules[rule].span.start);
        of_rule.or_else(|| entry_at(&self.definition_lines, line)).unwrap_or(0)
    }
}

/// Returns the value of the last of `entries` that starts at or before `line`.
fn entry_at(entries: &[(usize, usize)], line: usize) -> Option<usize> {
    Some(entries[entries.partition_point(|entry| entry.0 <= line).checked_sub(1)?].1)
}

#[derive(Default)]
struct Writer {
    lines: Vec<String>,
    depth: usize,
    /// Whether a blank line should come before the next line. The blank line is left out at the
    /// start and at the end of a block.
    wants_blank: bool,
}

pub(crate) fn write(translation: &Translation) -> Written {
    let (mut writer, mut definition_lines) = (Writer::default(), Vec::new());
    for line in &translation.declarations {
        writer.aside(line);
        if let Line::Entry(Let { offset, name, pattern }) = line {
            definition_lines
                .push((writer.wrapped("", format!("let {name} ="), pattern, ";"), *offset));
        }
    }
    writer.wants_blank = true;
    let winners = translation.rules.iter().filter(|it| it.standing == Standing::Wins);
    let has_payload = |ty| winners.clone().any(|it| it.payload_type == Some(ty));
    writer.line(&format!(
        "#[derive(Debug, Clone, Copy, PartialEq{})]",
        if has_payload("f64") { "" } else { ", Eq" }
    ));
    writer.line(&format!("#[lex({})]", translation.options.join(", ")));
    writer.open(format!("pub enum Token{} {{", if has_payload(TEXT) { "<'src>" } else { "" }), &[]);
    let rule_lines = writer.rules(translation);
    writer.close();
    Written { text: writer.lines.join("\n") + "\n", rule_lines, definition_lines }
}

impl Writer {
    fn rules(&mut self, translation: &Translation) -> Vec<(usize, usize)> {
        let (mut rule_lines, mut block) = (Vec::new(), MAIN);
        let mut is_mentioned = vec![false; translation.modes.len()];
        // A comment goes with the rule after it.
        for lines in translation.lines.split_inclusive(|line| matches!(line, Line::Entry(_))) {
            let index =
                if let Some(&Line::Entry(index)) = lines.last() { Some(index) } else { None };
            let modes = index.map_or(MAIN, |index| &translation.rules[index].modes);
            if modes != block && block != MAIN {
                self.close();
            }
            self.wants_blank |= modes != block;
            lines.iter().for_each(|line| self.aside(line));
            if modes != block && modes != MAIN {
                if modes.len() == translation.modes.len() {
                    self.open("mode * {".into(), &[]);
                } else {
                    self.open_block(modes, translation);
                    modes.iter().for_each(|mode| is_mentioned[mode.index()] = true);
                }
            }
            block = modes;
            if let Some(index) = index {
                let line = self.rule(&translation.rules[index]);
                rule_lines.extend(line.map(|line| (line, index)));
            }
        }
        if block != MAIN {
            self.close();
        }
        let unmentioned = translation.modes.iter().zip(is_mentioned).skip(1).filter(|it| !it.1);
        unmentioned.for_each(|(mode, _)| self.line(&format!("mode {mode} {{}}")));
        rule_lines
    }

    fn open_block(&mut self, modes: &[ConditionId], translation: &Translation) {
        let name = |mode: &ConditionId| &translation.modes[mode.index()];
        let mut others: Vec<_> =
            modes[1..].iter().map(|mode| format!("| {}", name(mode))).collect();
        others.push("{".into());
        self.open(format!("mode {}", name(&modes[0])), &others);
    }

    /// Writes `rule` and returns the number of its first line, or `None` if the rule can never win
    /// and is written as a comment.
    fn rule(&mut self, rule: &Rule) -> Option<usize> {
        let (before, after) = match &rule.comments[..] {
            [only] if only.len() <= WIDTH / 2 => (&[][..], format!(", // {only}")),
            all => (all, ",".into()),
        };
        self.comment(before);
        let (left, code) = rule.left.as_ref().map_or((None, &[][..]), |it| (Some(it.0), &it.1));
        let heading = match (rule.standing, left) {
            (Standing::NeverWins, _) => Some("This rule can never win:".into()),
            (Standing::BehindReject, _) => Some(BEHIND_REJECT.into()),
            (Standing::Wins, Some(Left::Decision(reason))) => {
                Some(format!("TODO: this action {reason}:"))
            }
            (Standing::Wins, Some(Left::SideEffect)) => Some("SIDE EFFECT:".into()),
            (Standing::Wins, None) => None,
        };
        match (heading, left, code) {
            (Some(heading), Some(Left::SideEffect), [only]) => {
                self.comment(&[format!("{heading} {only}")])
            }
            (heading, ..) => self.comment(&[heading.as_slice(), code].concat()),
        }
        let wins = rule.standing == Standing::Wins;
        let payload = rule.payload_type.map_or(String::new(), |ty| format!("({ty})"));
        let start = format!("{}{payload} =", rule.head);
        let line = self.wrapped(if wins { "" } else { "// " }, start, &rule.body, after.trim_end());
        wins.then_some(line)
    }

    /// Writes `line` if it is a blank line or a comment. A rule or definition is left to the
    /// caller.
    fn aside<T>(&mut self, line: &Line<T>) {
        match line {
            Line::Blank => self.wants_blank = true,
            Line::Comment(lines) => self.comment(lines),
            Line::Entry(_) => {}
        }
    }

    fn comment(&mut self, lines: &[String]) {
        lines.iter().for_each(|line| self.line(format!("// {line}").trim_end()));
    }

    /// Writes `start`, `pieces` and `end`, with a line break between pieces wherever a line would
    /// be too long. Each line begins with `margin`. Returns the number of the first line.
    fn wrapped(&mut self, margin: &str, start: String, pieces: &[String], end: &str) -> usize {
        let mut lines = vec![start];
        for (index, piece) in pieces.iter().enumerate() {
            let width = |line: &String| self.depth * INDENT.len() + line.len() + piece.len() + 2;
            match lines.last_mut().filter(|line| index == 0 || piece == "{" || width(line) <= WIDTH)
            {
                Some(line) => line.extend([" ", piece]),
                None => lines.push(format!("{INDENT}{piece}")),
            }
        }
        lines.last_mut().into_iter().for_each(|last| last.push_str(end));
        lines.iter().for_each(|line| self.line(&format!("{margin}{line}")));
        self.lines.len() + 1 - lines.len()
    }

    fn open(&mut self, start: String, pieces: &[String]) {
        self.wrapped("", start, pieces, "");
        self.depth += 1;
    }

    fn close(&mut self) {
        (self.depth, self.wants_blank) = (self.depth - 1, false);
        self.line("}");
    }

    fn line(&mut self, text: &str) {
        let has_begun = |last: &String| last.ends_with('{') && !last.contains("//");
        if std::mem::take(&mut self.wants_blank) && !self.lines.last().is_none_or(has_begun) {
            self.lines.push(String::new());
        }
        self.lines.push(INDENT.repeat(self.depth) + text);
    }
}
