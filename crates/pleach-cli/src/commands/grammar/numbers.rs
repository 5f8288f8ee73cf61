//! How numbers are written.

use std::f64::consts::LN_10;

/// Twelve decimal places at most, which leaves out the digits that rounding has touched.
pub(super) fn precise(value: f64) -> String {
    match format!("{value:.12}").trim_end_matches('0').trim_end_matches('.') {
        "-0" => "0".to_owned(),
        digits => digits.to_owned(),
    }
}

/// A probability to four significant digits, from its natural log, however small it is.
pub(super) fn brief_probability(log: f64) -> String {
    if !log.is_finite() {
        return log.exp().to_string();
    }
    let exponent = (log / LN_10 + 1e-9).floor();
    let mantissa = ((log - exponent * LN_10).exp() * 1e3).round() / 1e3;
    if exponent.abs() < 6.0 {
        precise(mantissa * 10f64.powf(exponent))
    } else {
        format!("{mantissa}e{exponent}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_short() {
        let values = [100.0, -1e-16, 0.1 + 0.2, f64::NEG_INFINITY];
        assert_eq!(values.map(precise), ["100", "0", "0.3", "-inf"]);
        let logs = [0.0, 0.000576f64.ln(), 3e-7f64.ln(), -1000.0, f64::NEG_INFINITY];
        assert_eq!(logs.map(brief_probability), ["1", "0.000576", "3e-7", "5.076e-435", "0"]);
    }
}
