//! SVG neither measures nor wraps text, so this estimates both.

/// The size of a picture's type, and the distance between its lines, in pixels.
pub const TYPE_SIZE: f64 = 11.5;
pub const LINE: f64 = 14.0;
/// How much wider bold type is.
pub const BOLD: f64 = 1.12;

/// The reader's font is not known, so this allows for one as wide as DejaVu Sans.
pub fn width_of(text: &str) -> f64 {
    let ems = |letter: char| match letter {
        ' ' | '\u{a0}' | ',' | '.' | ':' | ';' | '\'' | 'i' | 'j' | 'l' | 'I' => 0.31,
        'f' | 'r' | 't' | '(' | ')' | '/' | '-' => 0.4,
        'm' | 'w' | 'M' | 'W' | '%' | '—' => 0.92,
        'A'..='Z' => 0.7,
        'a'..='z' => 0.61,
        '\u{2e80}'.. => 1.05,
        _ => 0.65,
    };
    text.chars().map(ems).sum::<f64>() * TYPE_SIZE
}

pub fn widest<S: AsRef<str>>(texts: impl IntoIterator<Item = S>) -> f64 {
    texts.into_iter().map(|text| width_of(text.as_ref())).fold(0.0, f64::max)
}

pub fn clipped(text: &str, room: f64) -> String {
    if width_of(text) <= room + 0.01 {
        return text.to_owned();
    }
    let mut used = width_of("…");
    let fits = |letter: &char| {
        used += width_of(letter.encode_utf8(&mut [0; 4]));
        used <= room
    };
    text.chars().take_while(fits).collect::<String>().trim_end().to_owned() + "…"
}

pub fn wrapped(text: &str, room: f64, most_lines: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_ascii_whitespace() {
        let is_last = lines.len() >= most_lines;
        match lines.last_mut() {
            Some(line) if is_last || width_of(line) + width_of(" ") + width_of(word) <= room + 0.01 => {
                line.push(' ');
                line.push_str(word);
            }
            _ => lines.push(word.to_owned()),
        }
    }
    lines.iter().map(|line| clipped(line, room)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_wraps_at_spaces_and_says_where_it_is_cut() {
        let room = width_of("Interest rate");
        assert_eq!(wrapped("Interest rate risk", room, 2), ["Interest rate", "risk"]);
        for text in ["Interest rate risk in the trading book", "Zinsänderungsrisikoeigenmittel"] {
            let lines = wrapped(text, room, 2);
            assert!(lines.len() <= 2 && widest(&lines) <= room + 0.01, "{lines:?}");
            assert!(lines.last().unwrap().ends_with('…'), "{lines:?}");
        }
    }
}
