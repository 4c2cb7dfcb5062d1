//! Forces, moments and lengths as an engineer reads them.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum UnitSystem {
    /// kN and m
    #[default]
    Metric,
    /// kip and ft
    UsCustomary,
}

impl UnitSystem {
    /// The user's choice, or else the model's own.
    pub fn chosen(choice: Option<Self>, has_us_units: bool) -> Self {
        choice.unwrap_or(if has_us_units { Self::UsCustomary } else { Self::Metric })
    }

    /// The name of the unit of force, and the newtons in it.
    pub fn of_force(self) -> (&'static str, f64) {
        if self == Self::Metric { ("kN", 1e3) } else { ("kip", 4_448.221_615_260_5) }
    }

    /// The name of the unit of length, and the metres in it.
    pub fn of_length(self) -> (&'static str, f64) {
        if self == Self::Metric { ("m", 1.0) } else { ("ft", 0.3048) }
    }

    /// The name of the unit of moment, and the newton metres in it.
    pub fn of_moment(self) -> (&'static str, f64) {
        (if self == Self::Metric { "kN·m" } else { "kip·ft" }, self.of_force().1 * self.of_length().1)
    }

    /// `42.7 kN`
    pub fn force(self, newtons: f64) -> String {
        with_unit(newtons, self.of_force())
    }

    pub fn moment(self, newton_metres: f64) -> String {
        with_unit(newton_metres, self.of_moment())
    }

    pub fn length(self, metres: f64) -> String {
        with_unit(metres, self.of_length())
    }
}

fn with_unit(value: f64, (name, size): (&str, f64)) -> String {
    format!("{} {name}", short_figure(value / size))
}

/// Three or four digits, and more before the point: `66,945`, `520.0`, `42.70`, `0.125`, `0`.
pub fn figure(number: f64) -> String {
    let decimals = match number.abs() {
        ..0.0005 => return "0".to_owned(),
        ..0.9995 => 3,
        ..99.995 => 2,
        ..999.95 => 1,
        ..1e12 => 0,
        _ => return format!("{number:.3e}"),
    };
    let mut text = format!("{number:.decimals$}");
    let (first, end) = (usize::from(number < 0.0), text.find('.').unwrap_or(text.len()));
    (first + 1..end).rev().skip(2).step_by(3).for_each(|place| text.insert(place, ','));
    text
}

/// As [`figure`], without zeros at the end of the decimals.
pub fn short_figure(number: f64) -> String {
    let text = figure(number);
    if text.contains('.') && !text.contains('e') {
        text.trim_end_matches('0').trim_end_matches('.').to_owned()
    } else {
        text
    }
}

#[test]
fn figures_keep_four_digits() {
    let numbers = [-66_945.2, 519.998, 42.703, 0.1254, -1e-9, 999.96, 1_234_567.0, -123.0];
    assert_eq!(
        numbers.map(figure),
        ["-66,945", "520.0", "42.70", "0.125", "0", "1,000", "1,234,567", "-123.0"]
    );
    assert_eq!(
        [UnitSystem::Metric.force(519_998.0), UnitSystem::UsCustomary.force(42_702.93)],
        ["520 kN", "9.6 kip"]
    );
}
