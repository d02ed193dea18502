//! All that is printed passes through here, since it may quote a file.

use std::io::Write;

pub fn print(text: &str) {
    // A reader that has seen enough, such as `head`, is no error.
    let _ = writeln!(std::io::stdout(), "{}", escaped(text.trim_end()));
}

pub fn report(kind: &str, text: &str) {
    eprintln!("{kind}: {}", escaped(text));
}

/// Control characters would act on the terminal. Written as in JSON, they stay right there too.
fn escaped(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c.is_control() && !matches!(c, '\n' | '\t') {
            true => escaped += &format!("\\u{:04x}", u32::from(c)),
            false => escaped.push(c),
        }
    }
    escaped
}
