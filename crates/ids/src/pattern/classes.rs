//! XML Schema's classes of characters, in the syntax of Rust's regular expressions.

use unicode_blocks::find_unicode_block;

const NAME_START: &str = r":A-Z_a-z\x{C0}-\x{D6}\x{D8}-\x{F6}\x{F8}-\x{2FF}\x{370}-\x{37D}\x{37F}-\x{1FFF}\x{200C}-\x{200D}\x{2070}-\x{218F}\x{2C00}-\x{2FEF}\x{3001}-\x{D7FF}\x{F900}-\x{FDCF}\x{FDF0}-\x{FFFD}\x{10000}-\x{EFFFF}";
const NAME_REST: &str = r"\-.0-9\x{B7}\x{300}-\x{36F}\x{203F}-\x{2040}";
const CATEGORIES: &str =
    "L Lu Ll Lt Lm Lo M Mn Mc Me N Nd Nl No P Pc Pd Ps Pe Pi Pf Po Z Zs Zl Zp S Sm Sc Sk So C Cc Cf Co Cn";

/// For the letter after a backslash. Its capital is the complement.
pub(super) fn of_letter(letter: char) -> Option<String> {
    let class = match letter.to_ascii_lowercase() {
        's' => r"[ \t\n\r]".into(),
        'd' => r"[\p{Nd}]".into(),
        'w' => r"[^\p{P}\p{Z}\p{C}]".into(),
        'i' => format!("[{NAME_START}]"),
        'c' => format!("[{NAME_START}{NAME_REST}]"),
        _ => return None,
    };
    Some(if letter.is_ascii_uppercase() { format!("[^{class}]") } else { class })
}

/// For what stands in `\p{…}`.
pub(super) fn of_name(name: &str) -> Option<String> {
    if CATEGORIES.split(' ').any(|category| category == name) {
        return Some(format!(r"[\p{{{name}}}]"));
    }
    // Unicode has renamed these since XML Schema listed them.
    let wanted = match name.strip_prefix("Is")? {
        "Greek" => "GreekandCoptic",
        "CombiningMarksforSymbols" => "CombiningDiacriticalMarksforSymbols",
        "PrivateUse" => "PrivateUseArea",
        other => other,
    };
    // Every block starts at a multiple of 16.
    let mut blocks =
        (0..=u32::from(char::MAX)).step_by(16).filter_map(char::from_u32).filter_map(find_unicode_block);
    let block =
        blocks.find(|block| block.name().chars().filter(|&letter| letter != ' ').eq(wanted.chars()))?;
    Some(format!(r"[\x{{{:X}}}-\x{{{:X}}}]", block.start(), block.end()))
}
