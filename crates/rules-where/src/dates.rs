//! Dates and times of day.

use loadcheck_diagnostics::Doc;
use loadcheck_engine::{Where, WhereRule};
use loadcheck_schema::Attr;

use crate::require::{given_if, unfit, within};

pub(crate) const RULES: &[&WhereRule] = &[
    &DAY_IS_IN_A_MONTH,
    &DAY_IS_IN_A_WEEK,
    &MONTH_IS_IN_A_YEAR,
    &HOUR_IS_IN_A_DAY,
    &MINUTE_IS_IN_AN_HOUR,
    &SECOND_IS_IN_A_MINUTE,
    &SUMMER_TIME_IS_UP_TO_TWO_HOURS,
    &SECONDS_COME_WITH_MINUTES,
    &DATE_IS_IN_THE_CALENDAR,
];

static DAY_IS_IN_A_MONTH: WhereRule = WhereRule {
    codes: &["IfcDayInMonthNumber.ValidRange"],
    doc: Doc {
        summary: "A day of the month is from 1 to 31.",
        why: "Days count from 1, and no month has more.",
        wrong: "#1=IFCRECURRENCEPATTERN(.MONTHLY_BY_DAY_OF_MONTH.,(0),$,$,$,$,$,$);",
        right: "#1=IFCRECURRENCEPATTERN(.MONTHLY_BY_DAY_OF_MONTH.,(1),$,$,$,$,$,$);",
    },
    check: Where::Value(|day| within(day, 1.0..=31.0, "a day of the month")),
};

static DAY_IS_IN_A_WEEK: WhereRule = WhereRule {
    codes: &["IfcDayInWeekNumber.ValidRange"],
    doc: Doc {
        summary: "A day of the week is from 1 to 7.",
        why: "Monday is 1 and Sunday is 7; there is no day 0.",
        wrong: "#1=IFCRECURRENCEPATTERN(.WEEKLY.,$,(0),$,$,$,$,$);",
        right: "#1=IFCRECURRENCEPATTERN(.WEEKLY.,$,(7),$,$,$,$,$);",
    },
    check: Where::Value(|day| within(day, 1.0..=7.0, "a day of the week")),
};

static MONTH_IS_IN_A_YEAR: WhereRule = WhereRule {
    codes: &["IfcMonthInYearNumber.WR1", "IfcMonthInYearNumber.ValidRange"],
    doc: Doc {
        summary: "A month is from 1 to 12.",
        why: "January is 1; there is no month 0.",
        wrong: "#1=IFCRECURRENCEPATTERN(.YEARLY_BY_DAY_OF_MONTH.,(1),$,(0),$,$,$,$);",
        right: "#1=IFCRECURRENCEPATTERN(.YEARLY_BY_DAY_OF_MONTH.,(1),$,(1),$,$,$,$);",
    },
    check: Where::Value(|month| within(month, 1.0..=12.0, "a month")),
};

static HOUR_IS_IN_A_DAY: WhereRule = WhereRule {
    codes: &["IfcHourInDay.WR1"],
    doc: Doc {
        summary: "An hour is from 0 to 23.",
        why: "Midnight is hour 0 of the next day.",
        wrong: "#1=IFCLOCALTIME(24,0,$,$,$);",
        right: "#1=IFCLOCALTIME(0,0,$,$,$);",
    },
    check: Where::Value(|hour| within(hour, 0.0..=23.0, "an hour")),
};

static MINUTE_IS_IN_AN_HOUR: WhereRule = WhereRule {
    codes: &["IfcMinuteInHour.WR1"],
    doc: Doc {
        summary: "A minute is from 0 to 59.",
        why: "Minute 60 is the start of the next hour.",
        wrong: "#1=IFCLOCALTIME(8,60,$,$,$);",
        right: "#1=IFCLOCALTIME(9,0,$,$,$);",
    },
    check: Where::Value(|minute| within(minute, 0.0..=59.0, "a minute")),
};

static SECOND_IS_IN_A_MINUTE: WhereRule = WhereRule {
    codes: &["IfcSecondInMinute.WR1"],
    doc: Doc {
        summary: "The seconds of a time are at least 0 and less than 60.",
        why: "Second 60 is the start of the next minute.",
        wrong: "#1=IFCLOCALTIME(8,30,60.,$,$);",
        right: "#1=IFCLOCALTIME(8,31,0.,$,$);",
    },
    check: Where::Value(|second| {
        (!(0.0..60.0).contains(&second.number()?)).then(|| {
            unfit(second, "it must be at least 0 and less than 60")
                .help("carry whole minutes into MinuteComponent")
        })
    }),
};

static SUMMER_TIME_IS_UP_TO_TWO_HOURS: WhereRule = WhereRule {
    codes: &["IfcDaylightSavingHour.WR1"],
    doc: Doc {
        summary: "A daylight saving offset is 0, 1 or 2 hours.",
        why: "It is counted in hours, not in minutes, and apart from the time zone.",
        wrong: "#1=IFCLOCALTIME(8,30,$,$,60);",
        right: "#1=IFCLOCALTIME(8,30,$,$,1);",
    },
    check: Where::Value(|hours| within(hours, 0.0..=2.0, "a daylight saving offset")),
};

static SECONDS_COME_WITH_MINUTES: WhereRule = WhereRule {
    codes: &["IfcLocalTime.WR21"],
    doc: Doc {
        summary: "A time with seconds has minutes.",
        why: "Parts of a time may be left off only from the end.",
        wrong: "#1=IFCLOCALTIME(8,$,15.,$,$);",
        right: "#1=IFCLOCALTIME(8,0,15.,$,$);",
    },
    check: Where::Entity(|time, _| given_if(time, Attr::MinuteComponent, Attr::SecondComponent)),
};

static DATE_IS_IN_THE_CALENDAR: WhereRule = WhereRule {
    codes: &["IfcCalendarDate.WR21"],
    doc: Doc {
        summary: "The day of a date exists in its month and year.",
        why: "A date such as 30 February names no day.",
        wrong: "#1=IFCCALENDARDATE(29,2,2100);",
        right: "#1=IFCCALENDARDATE(28,2,2100);",
    },
    check: Where::Entity(|date, _| {
        let is_leap = |year: i64| year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
        let last = match date.get(Attr::MonthComponent).integer() {
            Some(2) if date.get(Attr::YearComponent).integer().is_none_or(is_leap) => 29.0,
            Some(2) => 28.0,
            Some(4 | 6 | 9 | 11) => 30.0,
            _ => 31.0,
        };
        Some(
            within(date.get(Attr::DayComponent), 1.0..=last, "a day of this month")?
                .cause(date.get(Attr::MonthComponent), "the month"),
        )
    }),
};
