//! What is too large is refused, and the steps that a refusal names do fit.

use figure::chart::WHOLE_RUN;
use figure::publish::Film;
use figure::stage::Options;
use figure::{IndexedRun, Medium, Picture};
use sim::Run;
use sim::text::Lang;
use std::rc::Rc;

fn indexed(text: &str) -> Rc<IndexedRun> {
    IndexedRun::new(Run::parse(text).unwrap())
}

#[test]
fn each_medium_takes_the_steps_that_its_refusal_names_and_not_one_more() {
    let indexed = indexed("backoff none\ncrash A1 A2 A3\npropose P1 x\npropose P2 y\nrun 1400s");
    let snapshot = indexed.at(usize::MAX);
    let options = Options::new(652, Lang::En);
    for picture in [Picture::Flow, Picture::Timeline] {
        for medium in [Medium::Page, Medium::File, Medium::Film] {
            let refusal = |steps| match medium {
                Medium::Page => picture.height(&snapshot, steps, &options).err(),
                Medium::File => picture.publish(&snapshot, steps, &options).err(),
                Medium::Film => Film::of_run(picture, &indexed, steps, &options).err(),
            };
            let too_large = refusal(40..usize::MAX).unwrap();
            let end = too_large.fitting.end;
            assert_eq!(refusal(40..end), None);
            assert_eq!(refusal(40..end + 1).as_ref(), Some(&too_large));
            for &lang in Lang::ALL {
                let message = too_large.message(lang);
                assert!(
                    [medium.limit(), 40, end]
                        .iter()
                        .all(|it| message.contains(&format!(" {it} "))),
                    "{message}"
                );
            }
        }
    }
    assert!(
        Picture::Stage
            .publish(&snapshot, WHOLE_RUN, &options)
            .is_ok()
    );
}

#[test]
fn messages_that_never_land_count_and_heartbeats_do_not() {
    let options = Options::new(652, Lang::En);
    let publish =
        |indexed: Rc<IndexedRun>| Picture::Flow.publish(&indexed.at(0), WHOLE_RUN, &options);
    let unanswered = indexed(&format!("acceptors 15\n{}", "propose P1 x\n".repeat(700)));
    assert_eq!(publish(unanswered).unwrap_err().fitting, 0..666);
    let idle = indexed("protocol multi\nrun 120s");
    assert!(idle.run().end() > Medium::File.limit() && publish(idle).is_ok());
}
