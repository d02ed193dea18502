//! Every sizing from 1 to 15 acceptors, with and without fast ballots.

use paxos::{BallotKind, Sizes};
use quorums::{Placement, Preset, Quorum, Sizing, name_acceptors};
use sim::scenario::Step;
use sim::text::Lang;
use sim::{Run, Scenario, Simulation};

fn settings(most_acceptors: u8) -> Vec<Sizing> {
    let mut all = Vec::new();
    for n in 1..=most_acceptors {
        for (phase1, phase2) in (1..=n).flat_map(|a| (1..=n).map(move |b| (a, b))) {
            for fast in (1..=n).map(Some).chain([None]) {
                all.push(Sizing {
                    sizes: Sizes::new(n, Some(phase1), Some(phase2), fast),
                    is_fast: fast.is_some(),
                });
            }
        }
    }
    all
}

#[test]
fn the_verdict_is_the_inequalities() {
    let all = settings(15);
    assert_eq!(all.len(), 1_240 + 14_400);
    for sizing in all {
        let Sizes {
            acceptors: n,
            phase1,
            phase2,
            fast,
        } = sizing.sizes;
        let holds = phase1 + phase2 > n && (!sizing.is_fast || phase1 + 2 * fast > 2 * n);
        assert_eq!(sizing.is_safe(), holds, "{sizing:?}");
        assert_eq!(sizing.overlap(sizing.weak_point()) > 0, holds, "{sizing:?}");
    }
}

#[test]
fn no_actual_subsets_share_fewer_than_the_farthest_placement() {
    for sizing in settings(7) {
        let sizes = sizing.sizes;
        let subsets = |size: u8| {
            (0..1u32 << sizes.acceptors).filter(move |set| set.count_ones() == u32::from(size))
        };
        let mut always_meet = true;
        for &kind in sizing.kinds() {
            let voting: Vec<u32> = match kind {
                BallotKind::Classic => subsets(sizes.phase2).collect(),
                BallotKind::Fast => subsets(sizes.fast)
                    .flat_map(|one| subsets(sizes.fast).map(move |other| one & other))
                    .collect(),
            };
            let fewest = subsets(sizes.phase1)
                .flat_map(|heard| {
                    voting
                        .iter()
                        .map(move |voters| (heard & voters).count_ones())
                })
                .min();
            let shared = Placement::farthest(sizes, kind).shared().count();
            assert_eq!(Some(shared.into()), fewest, "{sizing:?}");
            always_meet &= fewest > Some(0);
        }
        assert_eq!(sizing.is_safe(), always_meet, "{sizing:?}");
    }
}

#[test]
fn the_farthest_placement_has_the_sizes_and_shares_the_overlap() {
    for sizing in settings(15) {
        for &kind in sizing.kinds() {
            let sizes = sizing.sizes;
            let overlap = sizing.overlap(kind);
            let placement = Placement::farthest(sizes, kind);
            assert_eq!(placement.phase1.count(), sizes.phase1);
            assert_eq!(placement.chosen.count(), sizes.votes_needed(kind));
            assert_eq!(
                i32::from(placement.shared().count()),
                overlap.max(0),
                "{sizing:?}"
            );
            if let Some(rival) = placement.rival {
                let hearing = placement.hearing(sizes.acceptors);
                assert_eq!(rival.count(), sizes.fast);
                assert!(hearing.for_chosen + hearing.unheard >= sizes.fast);
                let rival_is_possible = hearing.for_rival + hearing.unheard >= sizes.fast;
                assert_eq!(rival_is_possible, overlap <= 0, "{sizing:?}");
            }
        }
    }
}

fn narration(scenario: &Scenario, wanted: Lang) -> Vec<&str> {
    let lines = scenario.statements.iter().map(|statement| &statement.step);
    lines
        .filter_map(|step| match step {
            Step::Prose { lang, text, .. } if *lang == wanted => Some(text.as_str()),
            _ => None,
        })
        .collect()
}

#[test]
fn an_attack_chooses_two_values_exactly_if_its_inequality_fails() {
    for sizing in settings(15) {
        for &kind in sizing.kinds() {
            let attack = sizing.attack(kind);
            let played = Simulation::of(&attack).unwrap_or_else(|why| panic!("{why}\n{attack}"));
            let holds = sizing.overlap(kind) > 0;
            let chosen = played.world.chosen_values().len();
            assert_eq!(chosen, if holds { 1 } else { 2 }, "{attack}");
            assert_eq!(played.failures, [], "{attack}");
            assert!(played.world.position <= 5 * u32::from(sizing.sizes.acceptors) + 20);

            let stoppers = name_acceptors(Placement::farthest(sizing.sizes, kind).shared(), ", ");
            let ending = *narration(&attack, Lang::En).last().unwrap();
            let names_them = ending.contains(&format!("{stoppers} stopped the attack"));
            assert_eq!(names_them, holds, "{attack}");
        }
    }
}

#[test]
fn an_attack_is_plain_narrated_text_that_reads_back() {
    for sizing in settings(6) {
        let attack = sizing.attack(sizing.weak_point());
        let text = attack.to_string();
        assert_eq!(Scenario::parse(&text).as_ref(), Ok(&attack), "{text}");
        assert_eq!(
            narration(&attack, Lang::En).len(),
            narration(&attack, Lang::Zh).len()
        );
        for line in text.lines() {
            let keyword = line.split(' ').next().unwrap();
            let tricks = ["run", "variant", "wipe", "recovery", "try"];
            assert!(!tricks.contains(&keyword) && !line.contains('{'), "{text}");
        }
    }
}

#[test]
fn a_mend_is_safe_and_raises_nothing_it_need_not() {
    for sizing in settings(15) {
        let by_phase1 = sizing.mended_by_phase1();
        let Sizes {
            acceptors, fast, ..
        } = sizing.sizes;
        assert_eq!(by_phase1.is_some(), !sizing.is_fast || 2 * fast > acceptors);
        for mended in by_phase1.into_iter().chain([sizing.mended()]) {
            assert!(mended.is_safe(), "{sizing:?}");
            for &quorum in Quorum::ALL {
                let size = mended.size(quorum);
                assert!((sizing.size(quorum)..=acceptors).contains(&size));
                assert!(size == sizing.size(quorum) || !mended.with(quorum, size - 1).is_safe());
            }
        }
    }
}

#[test]
fn presets_are_the_known_sizes() {
    let fast = |preset: Preset| (3..=9).map(|n| preset.sizes(n).fast).collect::<Vec<_>>();
    assert_eq!(fast(Preset::Majority), [2, 3, 3, 4, 4, 5, 5]);
    assert_eq!(fast(Preset::SmallestClassic), [3, 3, 4, 5, 6, 6, 7]);
    assert_eq!(fast(Preset::Equal), [3, 3, 4, 5, 5, 6, 7]);
    assert_eq!(
        Preset::SmallPhase2.sizes(5),
        Sizes::new(5, Some(4), Some(2), Some(4))
    );
    for (n, preset) in (1..=15).flat_map(|n| Preset::ALL.map(|preset| (n, preset))) {
        let sizes = preset.sizes(n);
        assert!(sizes.is_safe(preset != Preset::Majority), "{sizes:?}");
        assert!(sizes.phase1.max(sizes.phase2).max(sizes.fast) <= n);
    }
}

/// Links of format 1 count these events: their number, and an FNV-1a hash of them.
#[test]
fn the_events_of_the_attacks_are_those_that_were_released() {
    let mut count = 0;
    let mut hash = 0x811c_9dc5_u32;
    for sizing in settings(7) {
        for &kind in sizing.kinds() {
            for event in Run::new(sizing.attack(kind)).unwrap().events() {
                let node = event.node().map(|node| node.to_string());
                let landed = event.landed().map(|it| it.id.to_string());
                for byte in format!("{node:?} {landed:?} {}", event.sent.len()).bytes() {
                    hash = (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
                }
                count += 1;
            }
        }
    }
    assert_eq!((count, hash), (41284, 3289887120));
}
