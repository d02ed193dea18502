//! What "Find the best" is asked.

use crate::options::{Options, Survive, bad_key};
use quorums::{Design, Geography, Needs};
use sim::Problem;
use sim::scenario::{Sites, out_of_range};
use sim::text::join;

#[derive(Clone, Debug, PartialEq)]
pub struct Search {
    pub needs: Needs,
    /// Sorted. It lists those without, so that a new site has clients.
    pub sites_without_clients: Vec<usize>,
    pub is_open: bool,
}

impl Default for Search {
    fn default() -> Search {
        Search {
            needs: Needs {
                failures: 1,
                site_loss: false,
            },
            sites_without_clients: Vec::new(),
            is_open: false,
        }
    }
}

impl Search {
    pub(super) fn designs(&self, geography: &Geography) -> Vec<Design> {
        geography.best(self.needs, &self.clients(geography.sites().count()))
    }

    /// Keeps its sites as their places in the list change.
    pub(super) fn follow_sites(&mut self, old: &Sites, new: &Sites) {
        let sites = self.sites_without_clients.iter();
        let mut sites = Vec::from_iter(sites.filter_map(|&it| new.find(&old.list.get(it)?.name)));
        sites.sort_unstable();
        self.sites_without_clients = sites;
    }

    fn clients(&self, sites: usize) -> Vec<usize> {
        Vec::from_iter((0..sites).filter(|site| !self.sites_without_clients.contains(site)))
    }

    pub(super) fn open(&mut self, options: &Options, sites: usize) -> Result<(), Problem> {
        *self = Search::default();
        if let Some(Survive(needs)) = options.survive {
            self.needs = needs;
            self.is_open = true;
        }
        let Some(clients) = &options.clients else {
            return Ok(());
        };
        let mut without = Vec::from_iter(0..sites);
        for text in clients.split_terminator(',') {
            let number = text.parse().ok().filter(|it| (1..=sites).contains(it));
            let number = number.ok_or_else(|| {
                bad_key("clients", &out_of_range("clients", 1, sites as u64, text))
            })?;
            without.retain(|site| site + 1 != number);
        }
        self.sites_without_clients = without;
        Ok(())
    }

    pub(super) fn describe(&self, options: &mut Options, sites: usize) {
        options.survive = self.is_open.then_some(Survive(self.needs));
        if !self.sites_without_clients.is_empty() {
            let numbers = self.clients(sites).into_iter().map(|site| site + 1);
            options.clients = Some(join(numbers, ","));
        }
    }
}
