//! Edits the lines that are steps.

use super::{Grain, Lines, line};
use sim::Scenario;
use sim::scenario::Step;

pub(super) fn edit(lines: &mut Lines, old: &Scenario, wanted: &Scenario, grain: Grain) {
    let mut was = vec![None; lines.0.len()];
    for (statement, printed) in old.statements.iter().zip(printed(old)) {
        let index = statement.line as usize - 1;
        was[index] = Some((&statement.step, printed));
        lines.0[index].now = None;
    }
    // A new step follows the one before it, with its indentation, or else stands where the first did.
    let mut next = (old.statements.first()).map_or(lines.end(), |first| first.line as usize - 1);
    let mut indentation = "";
    for (statement, printed) in wanted.statements.iter().zip(printed(wanted)) {
        let index = (statement.line as usize).checked_sub(1);
        let index = index.filter(|&index| index >= next);
        let Some((index, (step, before))) = index.and_then(|it| Some((it, was.get(it)?.as_ref()?)))
        else {
            let place = below_settings(lines, next, &statement.step);
            lines.0[place].before.push([indentation, &printed].concat());
            continue;
        };
        let typed = lines.0[index].typed;
        lines.0[index].now = Some(match (step, &statement.step) {
            (Step::Remark, _) => typed.to_owned(),
            (_, Step::Remark) => line::as_comment(typed),
            _ => line::edit(typed, before, &printed, grain),
        });
        next = index + 1;
        indentation = line::indentation(typed);
    }
}

/// Captions may stand among the settings, but no other step may.
fn below_settings(lines: &Lines, place: usize, step: &Step) -> usize {
    match step {
        Step::Remark => place,
        _ => place.max(super::settings::end(lines)),
    }
}

/// Each statement as the printer writes it.
pub(super) fn printed(scenario: &Scenario) -> Vec<String> {
    let text = scenario.to_string();
    let mut lines = Vec::from_iter(text.split_terminator('\n').map(str::to_owned));
    lines.split_off(lines.len() - scenario.statements.len())
}
