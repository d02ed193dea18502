//! The two figures that most posts have. They are a module of their own, so that a post downloads
//! neither the course nor the playground.

use crate::document::Parsed;
use crate::options::{Options, ViewName};
use crate::player::{Move, Player};
use crate::quorums::{self, Quorums};
use crate::showcase::{Asked, Showcase};
use crate::view::{Context, Shared, View, Views};
use sim::scenario::Settings;

#[derive(Clone)]
pub enum Post {
    Player(Showcase),
    Quorums(Shared<Quorums>),
}

impl Default for Post {
    fn default() -> Post {
        Post::Player(Showcase::default())
    }
}

impl View for Post {
    type Action = quorums::Action;

    fn open(&mut self, options: &Options, cx: &mut Context) {
        *self = match options.view {
            Some(ViewName::Quorums) => Post::Quorums(Shared::default()),
            _ => Post::default(),
        };
        match self {
            Post::Player(showcase) => showcase.open(options, cx),
            Post::Quorums(quorums) => quorums.open(options, cx),
        }
    }

    fn describe(&self, options: &mut Options) {
        match self {
            Post::Player(showcase) => showcase.describe(options),
            Post::Quorums(quorums) => quorums.describe(options),
        }
    }

    fn apply(&mut self, action: quorums::Action, cx: &mut Context) {
        if let Post::Quorums(quorums) = self {
            quorums.apply(action, cx);
        }
    }

    fn player(&self) -> &Player {
        match self {
            Post::Player(showcase) => showcase.player(),
            Post::Quorums(quorums) => quorums.player(),
        }
    }

    fn drive(&mut self, movement: Move, cx: &mut Context) {
        match self {
            Post::Player(showcase) => showcase.drive(movement, cx),
            Post::Quorums(quorums) => quorums.drive(movement, cx),
        }
    }
}

impl Views for Post {
    fn name(&self) -> ViewName {
        match self {
            Post::Player(_) => ViewName::Player,
            Post::Quorums(_) => ViewName::Quorums,
        }
    }

    fn quorum_settings(&self) -> Option<&Settings> {
        match self {
            Post::Player(_) => None,
            Post::Quorums(quorums) => Some(quorums.settings()),
        }
    }

    fn load(&mut self, parsed: Parsed, cx: &mut Context) {
        let mut showcase = Showcase::default();
        showcase.player.speed = self.player().speed;
        showcase.player.picture = self.player().picture;
        showcase.show(Asked::Text(parsed));
        if cx.starts_playing() {
            showcase.player.apply(Move::Play);
        }
        cx.notice = None;
        *self = Post::Player(showcase);
    }
}
