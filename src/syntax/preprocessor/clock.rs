//! The spellings of `__DATE__`, `__TIME__` and `__TIMESTAMP__`. All are in UTC.

use std::time::{SystemTime, UNIX_EPOCH};

const MONTHS: [&str; 12] = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
/// From that of 1 January 1970.
const WEEKDAYS: [&str; 7] = ["Thu", "Fri", "Sat", "Sun", "Mon", "Tue", "Wed"];
const SECONDS_A_DAY: u64 = 86_400;
/// The end of the year 9999.
const LATEST: u64 = 253_402_300_799;

/// `__DATE__` and `__TIME__`, of `$SOURCE_DATE_EPOCH` if that is set.
pub fn date_and_time() -> Result<[String; 2], String> {
    let seconds = match std::env::var_os("SOURCE_DATE_EPOCH") {
        Some(given) => (given.to_str().and_then(|given| given.parse().ok()).filter(|&seconds| seconds <= LATEST))
            .ok_or_else(|| format!("SOURCE_DATE_EPOCH must be a number of seconds from 0 to {LATEST}"))?,
        None => since_1970(SystemTime::now()),
    };
    let (year, day) = calendar(seconds);
    Ok([format!("\"{day} {year}\""), format!("\"{}\"", time_of_day(seconds))])
}

/// `__TIMESTAMP__`, for a file that was changed at a time that may not be known.
pub fn timestamp(modified: Option<SystemTime>) -> String {
    let Some(seconds) = modified.map(since_1970) else { return "\"??? ??? ?? ??:??:?? ????\"".into() };
    let (year, day) = calendar(seconds);
    format!("\"{} {day} {} {year}\"", WEEKDAYS[(seconds / SECONDS_A_DAY % 7) as usize], time_of_day(seconds))
}

fn since_1970(time: SystemTime) -> u64 {
    time.duration_since(UNIX_EPOCH).map_or(0, |duration| duration.as_secs().min(LATEST))
}

fn time_of_day(seconds: u64) -> String {
    format!("{:02}:{:02}:{:02}", seconds / 3600 % 24, seconds / 60 % 60, seconds % 60)
}

/// The year, and the month with the day, as in `Feb  9`.
fn calendar(seconds: u64) -> (u64, String) {
    let (mut year, mut month, mut days) = (1970u64, 0, seconds / SECONDS_A_DAY);
    loop {
        let is_leap = year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
        let length = [31, 28 + u64::from(is_leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month];
        if days < length {
            return (year, format!("{} {:2}", MONTHS[month], days + 1));
        }
        (year, month, days) = (year + month as u64 / 11, (month + 1) % 12, days - length);
    }
}
