//! Writes the table of one-byte tokens, and the method that reads it.

use super::plan::Plan;
use super::writer::Writer;

/// Returns the entries of the table. It has a row of 256 for each mode, or just one if all are the
/// same, so that the lookup need not wait for the mode.
fn entries(plan: &Plan) -> Vec<u16> {
    let rows = &plan.one_byte_tokens;
    let count = if rows.iter().all(|row| *row == rows[0]) { 1 } else { rows.len() };
    rows.iter().take(count).flat_map(|row| row.0).collect()
}

/// Returns `entries` as bytes, if each fits one.
fn narrowed(entries: &[u16]) -> Option<Vec<u8>> {
    entries.iter().map(|&entry| u8::try_from(entry).ok()).collect()
}

/// Writes `Code::one_byte_token`, if the plan has a table for it.
pub(super) fn write_method(out: &mut Writer, plan: &Plan) {
    let entries = entries(plan);
    let index = match entries.len() {
        0 => return,
        256 => "byte as usize",
        _ => "256 * mode as usize + byte as usize",
    };
    let body = match narrowed(&entries) {
        Some(_) => format!("ONE_BYTE_TOKENS[{index}] as u16"),
        None => format!(
            "let at = 2 * ({index});\nu16::from_le_bytes([ONE_BYTE_TOKENS[at], ONE_BYTE_TOKENS[at + 1]])"
        ),
    };
    out.method("one_byte_token(&self, byte: u8, mode: u16) -> u16", body);
}

/// Writes the table that [`write_method`] refers to.
pub(super) fn write_table(out: &mut Writer, plan: &Plan) {
    let entries = entries(plan);
    if !entries.is_empty() {
        let wide = || entries.iter().flat_map(|entry| entry.to_le_bytes()).collect();
        out.bytes("ONE_BYTE_TOKENS", &narrowed(&entries).unwrap_or_else(wide));
        out.blank();
    }
}
