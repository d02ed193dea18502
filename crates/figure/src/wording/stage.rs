sim::texts! {
    PICTURE = "The nodes, their messages and the ballots so far", "各节点、在途消息和迄今的提案";
    BALLOT = "Ballot {0}", "提案 {0}";
    FAST_BALLOT = "Fast ballot {0}", "快速提案 {0}";
    NO_LEADER_NOW = "No server leads", "目前没有领导者";
    SEVERAL_LEADERS = "{0} servers lead at once", "同时有 {0} 个领导者";
    NO_BALLOT = "No ballot yet", "还没有提案";
    PHASE1 = "Phase 1", "阶段一";
    PHASE2 = "Phase 2", "阶段二";
    RECOVERY = "Recovery", "恢复";

    PROPOSER = "proposer", "提议者";
    LEARNER = "learner", "学习者";
    CLIENT = "client", "客户端";
    OPERATOR_ROLE = "operator", "管理员";
    SERVERS = "Servers", "服务器";
    STATUS = "status", "状态";
    ACCEPTORS = "acceptors", "接受者";
    PROMISE = "promise", "承诺";
    VOTE = "vote", "投票";
    DOWN = "down", "已宕机";
    IDLE = "idle", "空闲";
    WAITING = "waiting", "等待中";
    LISTENING = "listening", "尚未获知";
    WANTS = "wants", "想要";
    PICKS_OUT = "→ picks", "→ 挑出";
    MUST_USE = "→ must use", "→ 只能用";
    PROMISES_OF = "{0}/{1} promises", "承诺 {0}/{1}";
    VOTES_OF = "{0}/{1} votes", "得票 {0}/{1}";
    HEARD = "votes: {0}", "收到 {0} 票";
    DONE = "done", "已完成";
    LEARNED_IN = "learned, {0} delays", "{0} 次延迟后获知";
    DELAYS = "{0} delays", "{0} 次延迟";
    QUEUE_LENGTH = "+{0} queued", "{0} 条排队";

    NO_VOTE = "no vote", "未投票";
    REPORTS = "reports", "报告";
    LATE = "late", "迟到";
    TO_EACH_OTHER = "also to each other", "也发给彼此";
    LOST = "lost", "丢失";

    NO_BALLOTS = "Each ballot will get a row here.", "每个提案会在这里占一行。";
    PROMISES = "promises", "承诺";
    VOTES = "votes", "投票";
    VOTES_HEARD = "heard", "收到的票";
    FAST = "fast", "快速";
    COUNT_OF = "{0} of {1}", "{0} / {1}";
    QUORUM = "a quorum", "够法定人数";
    RULE_OUT_OF_REACH = "no quorum left", "已凑不成 Quorum";
    OUT_OF_REACH = "cannot reach {0}", "凑不够 {0} 票";
    NAMES_IN_BOTH = "{0} in both", "交集：{0}";
    MANY_IN_BOTH = "{0} in both", "交集：{0} 个";
    NAMES_IN_THREE = "{0} in all three", "三者交集：{0}";
    MANY_IN_THREE = "{0} in all three", "三者交集：{0} 个";
    NO_OVERLAP = "no overlap!", "没有交集！";
    NONE_IN_THREE = "none in all three!", "三者没有交集！";
    VALUE_CHOSEN = "✓ {0} chosen", "✓ 选定 {0}";
    HIDDEN_BALLOTS = "Other ballots, not shown: {0}", "另有 {0} 个提案未显示";

    PROMISED = "promised", "已承诺";
    ACCEPTED = "accepted", "已接受";
    CHOSEN = "chosen", "已选定";
    LEARNED = "learned", "已获知";
    IN_BOTH = "in both quorums", "交集";
    OVERLAP = "overlap", "交集";
    DELAYED = "delayed", "延迟的消息";
}

// Multi-Paxos.
sim::texts! {
    PREPARED = "prepared", "已就绪";
    PREPARING = "preparing", "准备中";
    FOLLOWER = "follower", "跟随者";
    OUTSIDER = "spare", "非成员";
    FIRST_UNCHOSEN = "first unchosen", "首个未选定";
    UNCHOSEN = "unchosen", "未选定";
    MACHINE_STATE = "state", "状态";
    APPLIED = "applied", "已执行";
    WINDOW = "α window", "α 窗口";
    LOG = "Log", "日志";
    SLOT = "Slot {0}", "槽位 {0}";
    NEW_MEMBERS = "new members", "新成员生效";
    ONE_TRIP = "1 round trip", "1 次往返";
    TRIPS = "{0} round trips", "{0} 次往返";
}
