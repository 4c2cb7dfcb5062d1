//! Whether the structure stands.

use std::cell::LazyCell;

use loadcheck_diagnostics::{Doc, listing};
use loadcheck_engine::{Check, Context, Rule, ToldApartBy, Traits, Violation};
use loadcheck_loads::{Mechanism, MotionKind, Release, called};
use loadcheck_model::Value;
use loadcheck_schema::Attr;

use super::examples::{beam, line_load, vertex};
use super::ground::{Burdens, has_support};
use crate::examples::{assign, case, model, records};

/// A cantilever whose support holds all but what is given: the translation along x, and the rotation about y.
macro_rules! cantilever {
    ($along_x:literal, $about_y:literal) => {
        records![
            model!(1, "(#30)"), assign!(7, "#2,#3" to 1), case!(30, "Live"), assign!(31, "#4" to 30), beam!(), line_load!(2),
            "#3=IFCSTRUCTURALPOINTCONNECTION('guid',$,'N1',$,$,$,#20,#24,$);\n",
            "#24=IFCBOUNDARYNODECONDITION($,IFCBOOLEAN(", $along_x, "),$,$,$,IFCBOOLEAN(", $about_y, "),$);\n",
            "#8=IFCRELCONNECTSSTRUCTURALMEMBER('guid',$,$,$,#2,#3,$,$,$,$);\n",
            vertex!("(0.,0.,0.)"),
        ]
    };
}

pub(super) static MECHANISM: Rule = Rule {
    code: "load/mechanism",
    traits: Traits::LOAD.told_apart_by(ToldApartBy::Nothing),
    doc: Doc {
        summary: "No load case sets a part of the structure in motion.",
        why: "A part that can move without straining anything is a mechanism, and an analysis program stops on it with \
              \"singular matrix\". A case drives it if its loads do work on that motion, beyond 0.1% of their size. \
              Members count as rigid, and every spring holds.",
        wrong: cantilever!(".T.", ".F."),
        right: cantilever!(".T.", ".T."),
    },
    check: Check::Whole(|context, found| report(context, true, found)),
};

pub(super) static UNRESTRAINED: Rule = Rule {
    code: "load/unrestrained",
    traits: Traits::LOAD.told_apart_by(ToldApartBy::Nothing),
    doc: Doc {
        summary: "No member can move without resistance, even if no load case drives it.",
        why: "The slightest imperfection would set it in motion, and most analysis programs stop on it. A straight bar \
              that only spins about its own line is not reported, nor is a node that only turns between hinges.",
        wrong: cantilever!(".F.", ".T."),
        right: cantilever!(".T.", ".T."),
    },
    check: Check::Whole(|context, found| report(context, false, found)),
};

fn report<'m>(context: &Context<'m>, is_driven: bool, found: &mut Vec<Violation<'m>>) {
    let mechanisms =
        context.stability().mechanisms.iter().filter(|(_, it)| it.drivers.is_empty() != is_driven);
    let burdens = LazyCell::new(|| Burdens::of(context.weighing()));
    let supported = LazyCell::new(|| {
        let structure = context.structure();
        Vec::from_iter(structure.models.iter().map(|model| has_support(model, structure) == Some(true)))
    });
    for (model, mechanism) in mechanisms {
        // These have the finding that there is no support, or no path to one.
        let is_loaded = || mechanism.twists.iter().any(|&(item, _)| burdens.is_loaded[item as usize]);
        if supported[*model as usize] && !(mechanism.is_adrift && (is_driven || is_loaded())) {
            found.push(in_words(mechanism, context));
        }
    }
}

fn in_words<'m>(mechanism: &Mechanism, context: &Context<'m>) -> Violation<'m> {
    let (items, groups, units) = (&context.structure().items, &context.graph().groups, context.units());
    let loads = mechanism
        .drivers
        .iter()
        .map(|it| format!("{} from {}", it.amount(units), called(groups[it.group].entity)));
    let consequence = match mechanism.drivers.is_empty() {
        false => format!(", so nothing resists {}", listing(loads, "or")),
        true if mechanism.is_adrift => ", since nothing joins it to a support".to_owned(),
        true => "; nothing resists that, though no load case is known to drive it".to_owned(),
    };
    let subject = items[mechanism.subject as usize].entity;
    let members = mechanism.members.iter().map(|&member| items[member as usize].entity);
    let cases = mechanism.drivers.iter().map(|driver| groups[driver.group].entity);
    let mut violation =
        Violation::on(subject, mechanism.words.clone() + &consequence).concerning(members.chain(cases));
    for release in &mechanism.releases {
        violation = violation.cause(stated_at(release, context), release.words.clone());
    }
    let advice = match mechanism.kind {
        _ if mechanism.is_adrift => "connect it to what carries it, or restore its support",
        MotionKind::Slides => "it needs a support or a joint that holds that direction",
        MotionKind::Turns => "it needs a support away from that line, or one that takes a moment about it",
        MotionKind::Folds => "it needs one hinge fewer, a further support, or a brace",
        MotionKind::Spins => {
            "it needs one joint that passes this moment; or else the load belongs on another item"
        }
    };
    violation.help(format!("hold the supports and hinges against the source model: {advice}"))
}

/// The value that frees it: a condition, or the type of a pin-jointed member.
fn stated_at<'m>(release: &Release, context: &Context<'m>) -> Value<'m> {
    let item = context.structure().items[release.item as usize].entity;
    let holder = release.link.and_then(|link| context.model.entity(link)).unwrap_or(item);
    Some(holder.maybe(Attr::AppliedCondition))
        .filter(|it| !it.is_unset())
        .unwrap_or(item.maybe(Attr::PredefinedType))
}
