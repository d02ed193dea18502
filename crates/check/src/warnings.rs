//! What a reader of the verdict should know about the scenario.

use crate::start::Start;
use sim::Problem;
use sim::scenario::Step;

sim::texts! {
    EXPECT_IS_NO_GOAL = "the search looks only for violations and passes over “expect” lines, so its verdict does not say whether they can hold.", "搜索只寻找违例，不理会“expect”行，因此它的结论并不说明这些预期能否成立。";
}

/// Of each kind. An answer is copied for every report of progress.
const MOST_LISTED: usize = 20;

pub fn about(start: &Start) -> Vec<String> {
    let mut statements = start.scenario.statements.iter();
    let first_expect = statements.find(|statement| matches!(statement.step, Step::Expect(_)));
    let passed_over = first_expect.map(|it| Problem::new(EXPECT_IS_NO_GOAL, &[]).at(it.line));
    let failures = start.simulation.failures.iter().take(MOST_LISTED);
    let of_steps = start.simulation.warnings.iter().take(MOST_LISTED);
    let all = passed_over.iter().chain(failures).chain(of_steps);
    all.map(ToString::to_string).collect()
}
