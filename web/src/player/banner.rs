use crate::env::use_env;
use crate::wording::breaking::RULES_RESTORED;
use figure::words::{NOT_PAXOS, changed_rules};
use paxos::Variants;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct ChangedRulesProps {
    pub variants: Variants,
    /// What the last flip of a switch did to the run.
    #[prop_or_default]
    pub flip: Option<Html>,
}

/// Above every player whose run has a variant on, or has just had one switched off.
#[component]
pub fn ChangedRules(ChangedRulesProps { variants, flip }: &ChangedRulesProps) -> Html {
    let env = use_env();
    let words = match variants.is_empty() {
        true if flip.is_none() => return Html::default(),
        true => env.t(RULES_RESTORED).to_owned(),
        false => changed_rules(*variants, env.lang),
    };
    html! {
        <div class="changed-rules" role="status" data-variant={variants.iter().next().map(|first| first.name())}>
            if !variants.is_empty() { <strong>{ env.t(NOT_PAXOS) }</strong> }
            <span>{ words }</span>
            { flip.clone() }
        </div>
    }
}
