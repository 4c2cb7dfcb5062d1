//! Tells a mended copy that nobody has touched from any other file.
//!
//! A copy may differ from its original only where it was mended, so its text cannot say what it is. Instead the
//! last digits of its modification time are a checksum of its name and content. Editing or renaming it breaks
//! that, as does a drive with coarse times, and then it counts as the user's own.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use xxhash_rust::xxh3::Xxh3;

/// The finest step of a file's time on Windows.
const TICK_NANOS: u32 = 100;
/// The checksum takes the digits below a tenth of a second, so one other file in a million has it by chance.
const PERIOD_NANOS: u32 = 100_000_000;

/// The modification time for a copy that is written now. It is never in the future.
pub fn time_for(target: &Path, content: &[u8]) -> io::Result<SystemTime> {
    let now = SystemTime::now();
    let behind = (last_digits(now) + PERIOD_NANOS - checksum(target, content)?) % PERIOD_NANOS;
    Ok(now - Duration::from_nanos(behind.into()))
}

pub fn is_untouched_copy(path: &Path) -> bool {
    let has_stamp = |file: File| Ok(last_digits(file.metadata()?.modified()?) == checksum(path, file)?);
    File::open(path).and_then(has_stamp).unwrap_or(false)
}

fn last_digits(time: SystemTime) -> u32 {
    time.duration_since(UNIX_EPOCH).unwrap_or_default().subsec_nanos() % PERIOD_NANOS
}

/// Never 0, which is what every file has on a drive with coarse times.
fn checksum(path: &Path, mut content: impl Read) -> io::Result<u32> {
    let mut hasher = Xxh3::new();
    hasher.update(path.file_name().unwrap_or_default().to_string_lossy().to_lowercase().as_bytes());
    io::copy(&mut content, &mut hasher)?;
    let ticks = hasher.digest() % u64::from(PERIOD_NANOS / TICK_NANOS - 1);
    Ok((ticks as u32 + 1) * TICK_NANOS)
}
