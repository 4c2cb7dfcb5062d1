//! One row for each action in each case, and for each case's self weight, so that a case's rows add up to its total.

use std::io::{self, Write};

use loadcheck_diagnostics::UnitSystem;
use loadcheck_geometry::DVec3;
use loadcheck_loads::{ActionSummary, GroupKind, GroupSummary, Resultant, actions_in};

use super::cells::{cell, into_io_error, parts};
use super::loading::{Loading, LoadsWriter};

const COLUMNS: &str = "path,case_entity,case,action_entity,action,item_entity,item,kind,factor,fx,fy,fz,mx,my,mz,x,y,z,\
                       force_unit,length_unit,not_weighed";

pub(super) struct Actions {
    pub units: Option<UnitSystem>,
}

impl LoadsWriter for Actions {
    fn begin(&mut self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{COLUMNS}")
    }

    fn file(&mut self, out: &mut dyn Write, loading: &Loading) -> io::Result<()> {
        let Some(overview) = &loading.overview else { return Ok(()) };
        let units = UnitSystem::chosen(self.units, overview.has_us_units);
        let mut table =
            Table { rows: ::csv::Writer::from_writer(out), path: cell(Some(&loading.origin.name())), units };
        let mut is_in_case = vec![false; overview.actions.len()];
        for number in overview.of_kind(GroupKind::Case) {
            let case = &overview.groups[number];
            for (action, factor) in actions_in(&overview.groups, number) {
                is_in_case[action] = true;
                table.action(Some(case), &overview.actions[action], factor)?;
            }
            if case.self_weight().is_some() || case.totals.weight != Resultant::default() {
                let gap = if case.totals.has_all_weight { "" } else { "some of it; --loads lists what" };
                table.write(
                    Some(case),
                    ["", "", "", "", "self weight", "1"].map(String::from),
                    Some(case.totals.weight.in_axes(&case.axes)),
                    None,
                    gap,
                )?;
            }
            if let Some(gap) = &case.gap {
                table.write(
                    Some(case),
                    ["", "", "", "", "unknown", ""].map(String::from),
                    None,
                    None,
                    &gap.reason,
                )?;
            }
        }
        let mut others = overview.actions.iter().zip(is_in_case).filter(|(_, is_in_case)| !is_in_case);
        others.try_for_each(|(action, _)| table.action(None, action, Some(1.0)))?;
        table.rows.flush()
    }
}

struct Table<'a> {
    rows: ::csv::Writer<&'a mut dyn Write>,
    path: String,
    units: UnitSystem,
}

impl Table<'_> {
    fn action(
        &mut self,
        case: Option<&GroupSummary>,
        action: &ActionSummary,
        factor: Option<f64>,
    ) -> io::Result<()> {
        let (item, axes) = (action.item.as_ref(), case.map_or(&*action.axes, |case| &case.axes));
        let cells = [
            action.entity.to_string(),
            cell(action.name.as_deref()),
            item.map(|(id, _)| id.to_string()).unwrap_or_default(),
            cell(item.map(|(_, name)| name.as_str())),
            action.kind.to_owned(),
            factor.map(|factor| factor.to_string()).unwrap_or_default(),
        ];
        let weighed = action.weighed.ok().flatten();
        let load = weighed.zip(factor).map(|(weighed, factor)| weighed.resultant.in_axes(axes) * factor);
        let why =
            action.weighed.err().or(action.doubt).or(factor.is_none().then_some("its factor cannot be told"));
        self.write(
            case,
            cells,
            load,
            weighed.map(|weighed| axes.inverse().transform_point3(weighed.position)),
            why.unwrap_or_default(),
        )
    }

    fn write(
        &mut self,
        case: Option<&GroupSummary>,
        cells: [String; 6],
        load: Option<Resultant>,
        position: Option<DVec3>,
        why: &str,
    ) -> io::Result<()> {
        let (force, moment, length) = (self.units.of_force(), self.units.of_moment(), self.units.of_length());
        let start = [
            self.path.clone(),
            case.map(|case| case.entity.to_string()).unwrap_or_default(),
            cell(case.and_then(|case| case.name.as_deref())),
        ];
        let numbers = [
            parts(load.map(|it| it.force), force.1),
            parts(load.map(|it| it.moment), moment.1),
            parts(position, length.1),
        ];
        let end = [force.0.to_owned(), length.0.to_owned(), cell(Some(why))];
        self.rows
            .write_record(start.iter().chain(&cells).chain(numbers.as_flattened()).chain(&end))
            .map_err(into_io_error)
    }
}
