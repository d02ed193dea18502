//! The player: picture, narration and transport.

mod banner;
mod chart;
mod log;
mod narration;
mod outcome;
mod pictures;
mod stage;
mod table;
mod transport;

pub use banner::ChangedRules;
pub use narration::Narration;
pub use outcome::Outcome;
pub use pictures::{Pictures, link_charts};
pub use stage::{HandsOn, Stage};
pub use transport::Transport;

use crate::env::{Env, use_env};
use crate::wording::player::*;
use state::options::{Options, ViewName};
use state::player::{Move, Player};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct PlayerProps {
    pub player: Player,
    pub drive: Callback<Move>,
}

/// The player for a column of prose.
#[component]
pub fn CompactPlayer(PlayerProps { player, drive }: &PlayerProps) -> Html {
    html! {
        <div class="card">
            <Caption player={player.clone()} />
            <div class="player">
                <ChangedRules variants={player.settings().variants} />
                <Pictures player={player.clone()} {drive} />
                <Narration player={player.clone()} />
                <Transport player={player.clone()} {drive} />
            </div>
        </div>
    }
}

/// A run that can be watched, but not changed.
#[component]
pub fn PlainPlayer(PlayerProps { player, drive }: &PlayerProps) -> Html {
    html! {
        <div class="player">
            <ChangedRules variants={player.settings().variants} />
            <Stage player={player.clone()} />
            <Narration player={player.clone()} />
            <Transport player={player.clone()} {drive} />
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub struct CaptionProps {
    pub player: Player,
}

/// A run's title, and the way to the same run in the playground.
#[component]
pub fn Caption(CaptionProps { player }: &CaptionProps) -> Html {
    let env = use_env();
    html! {
        <div class="caption">
            <span class="caption-title">{ title(&env, player) }</span>
            <a href={playground_link(&env, player)} target="_blank" rel="noopener">
                <span class="long">{ env.t(OPEN_IN_PLAYGROUND) }</span>
                <span class="short">{ env.t(TO_PLAYGROUND) }</span>
            </a>
        </div>
    }
}

pub fn title(env: &Env, player: &Player) -> String {
    match player.run().scenario().title(env.lang) {
        "" => env.t(UNTITLED).to_owned(),
        title => title.to_owned(),
    }
}

/// The address of a run and its position in the playground.
pub fn playground_link(env: &Env, player: &Player) -> String {
    let mut options = Options {
        view: Some(ViewName::Playground),
        ..Options::default()
    };
    player.describe(&mut options);
    env.link(Options {
        step: Some(player.position()),
        ..options
    })
}
