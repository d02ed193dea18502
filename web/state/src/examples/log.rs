//! The examples of Multi-Paxos. A caption stands while its steps play, so it says what to watch; only
//! the closing one tells how things ended.

use super::span;
use paxos::{NodeId, Role};
use sim::scenario::Settings;

fn servers(first: u8, last: u8) -> String {
    span(Role::Server, first, last)
}

fn highest(settings: &Settings) -> NodeId {
    Role::Server.node(settings.acceptors)
}

pub fn steady_state(settings: &Settings) -> String {
    let leader = highest(settings);
    format!(
        "say The highest server is to lead. It needs phase 1 just once, for the whole log.
        say.zh 由编号最大的服务器来领导。它只需做一次阶段一，就覆盖整个日志。
        lead {leader}
        settle

        say The leader is prepared, so a command needs **accept** alone: one round trip, not two.
        say.zh 领导者已就绪，每条命令只需 **accept**：一次往返，而不是两次。
        submit C1 x=1
        settle

        say Three more commands. Several slots can be in flight at once, and each server applies them in the log’s order.
        say.zh 再来三条命令。多个槽位可以同时在途，每台服务器都按日志的顺序执行它们。
        submit C1 x+1
        submit C2 y=5
        submit C3 x+10
        settle

        say Four commands, one phase 1. Select a slot to see its ballots.
        say.zh 四条命令，只做了一次阶段一。选中一个槽位，可以查看它的提案。
        expect applied S1 x=1 x+1 y=5 x+10
        expect safe"
    )
}

pub fn leader_fails(settings: &Settings) -> String {
    let leader = highest(settings);
    let followers = servers(1, settings.acceptors - 1);
    format!(
        "say First, the usual course: a leader runs phase 1, and a client sends a command.
        say.zh 先看正常的流程：领导者做阶段一，客户端发来一条命令。
        lead {leader}
        submit C1 x=1
        settle

        say Two more commands, for slots 2 and 3.
        say.zh 又来了两条命令，分别进入槽位 2 和 3。
        submit C1 x+1
        submit C2 y=5
        deliver request C1 C2 -> {leader}

        say The network loses slot 2’s messages to the other servers.
        say.zh 槽位 2 发给其他服务器的消息在网络中丢失了。
        drop accept {leader} -> {followers} slot 2

        say The leader crashes. What it has already sent outlives it: watch slot 3.
        say.zh 领导者宕机了，但它已经发出的消息不会消失：注意槽位 3。
        crash {leader}
        settle

        say Time runs. Watch who takes over, and what becomes of the hole in slot 2 and the entry in slot 3.
        say.zh 时间继续流逝。看看谁来接任，槽位 2 的空洞和槽位 3 的条目又会怎样。
        run 1500ms

        say The hole got a no-op, slot 3 was kept, and each command was applied once. Select slot 3 to see where the quorums meet.
        say.zh 空洞填上了空操作，槽位 3 得以保留，每条命令都只执行了一次。选中槽位 3，看看两个 Quorum 在哪里相交。
        expect applied S1 x=1 y=5 x+1
        expect safe"
    )
}

pub fn two_leaders(settings: &Settings) -> String {
    let leader = highest(settings);
    let count = settings.acceptors;
    let sizes = settings.sizes();
    // Those left out of a phase-1 quorum, or just enough of them to choose.
    let few = servers(
        count + 1 - sizes.phase2.min(count - sizes.phase1).max(1),
        count,
    );
    if !sizes.is_safe(false) {
        return quorums_miss(leader, &few, &servers(1, sizes.phase1));
    }
    format!(
        "say The highest server is to lead, and needs a quorum of promises.
        say.zh 由编号最大的服务器来领导，它需要一个 Quorum 的承诺。
        lead {leader}
        settle

        say A partition leaves the leader with too few servers. See how far a command gets on that side.
        say.zh 网络分区，领导者这一侧的服务器不够了。看看这一侧的命令能走多远。
        partition C1 {few}
        submit C1 x=1
        settle

        say x=1 is stuck, short of a quorum. Watch the other side find a leader, and put a command of its own in slot 1.
        say.zh x=1 凑不够法定人数，卡住了。看另一侧如何选出领导者，并把自己的命令写入槽位 1。
        submit C2 y=5
        run 1100ms

        say The network heals. Watch what becomes of the two leaders, and of x=1.
        say.zh 网络恢复了。看看两个领导者和 x=1 各自的结局。
        heal
        run 1500ms

        say Two leaders at once cost time, but the logs agree, and a repeat is passed over.
        say.zh 同时有两个领导者只会耽误时间，日志仍然一致，重复的命令也会被跳过。
        expect applied S1 y=5 x=1
        expect applied {leader} y=5 x=1
        expect safe"
    )
}

/// With unsafe sizes, the second leader is steered past the first one's voters.
fn quorums_miss(leader: NodeId, voters: &str, promisers: &str) -> String {
    format!(
        "say The leader is to put x=1 in slot 1. It will get as few votes as the sizes allow.
        say.zh 领导者要把 x=1 放进槽位 1。它只会得到刚好够用的票数。
        lead {leader}
        settle
        submit C1 x=1
        deliver request C1 -> {leader}
        deliver accept {leader} -> {voters}

        say S1 leads too. It asks a phase-1 quorum that has none of those voters, so slot 1 will look free.
        say.zh S1 也当上了领导者。它询问的阶段一 Quorum 里没有一个投过票，槽位 1 看上去会是空的。
        lead S1
        exchange prepare S1 -> {promisers}

        say It will put y=5 in the same slot.
        say.zh 它会把 y=5 放进同一个槽位。
        submit C2 y=5 to S1
        deliver request C2 -> S1
        deliver accept S1 -> {voters}

        say Both x=1 and y=5 are chosen for slot 1. Agreement is broken.
        say.zh 槽位 1 同时选定了 x=1 和 y=5，唯一性被破坏了。
        expect violation agreement"
    )
}

pub fn catch_up(settings: &Settings) -> String {
    let leader = highest(settings);
    format!(
        "say S1 will miss the first three commands. The others are enough without it.
        say.zh S1 会错过前三条命令。没有它，其余服务器也够用。
        crash S1
        lead {leader}
        submit C1 x=1
        submit C2 x+1
        submit C3 y=5
        settle

        say S1 is back. Watch its log: a heartbeat will show it that it is behind, and each **success** brings it one slot further.
        say.zh S1 回来了。注意它的日志：它会从心跳得知自己落后了，每条 **success** 让它前进一个槽位。
        restart S1
        run 700ms

        say S1 has the same log and the same state, with no client’s help.
        say.zh 不需要客户端参与，S1 的日志和状态就与大家一致了。
        expect applied S1 x=1 x+1 y=5
        expect safe"
    )
}

pub fn replace_servers(settings: &Settings) -> String {
    let count = settings.acceptors;
    let half = settings.acceptors.div_ceil(2);
    let old_leader = Role::Server.node(half);
    let new_leader = highest(settings);
    let leaving = servers(1, count - half);
    let members = servers(count + 1 - half, count);
    format!(
        "say Only some of the servers are members. They alone vote.
        say.zh 只有一部分服务器是成员，也只有它们参与投票。
        lead {old_leader}
        submit C1 x=1
        settle

        say A new membership is an entry like any other, and governs from α slots on. Watch the leader fill the gap with no-ops, then run phase 1 with the new members.
        say.zh 新的成员名单也是一条日志，在 α 个槽位之后生效。看领导者先用空操作补齐，再和新成员做一次阶段一。
        reconfigure {members}
        settle

        say The old servers can go. Watch who leads now, and where the next command lands.
        say.zh 旧服务器可以下线了。看看现在谁来领导，下一条命令又落在哪里。
        crash {leaving}
        run 700ms
        submit C1 x+1
        run 900ms

        say The highest new member leads, and the log grows on.
        say.zh 编号最大的新成员接任了领导者，日志继续增长。
        expect applied {new_leader} x=1 x+1
        expect safe"
    )
}
