sim::texts! {
    FLOW = "The messages of the run, with time going down", "整次运行的消息，时间自上而下";
    TIMELINE = "Each promise and vote of the run, with time going right", "整次运行的承诺与投票，时间自左向右";
    NAMES = "The nodes", "各节点";
    NOTHING = "Nothing has happened yet.", "还什么都没发生。";
    UNTITLED = "A run of Paxos", "Paxos 的一次运行";
    UNTITLED_VARIANT = "A run under changed rules", "改动规则后的一次运行";
    STEPS = "Steps {0} to {1} of {2}", "第 {0} 至 {1} 步，共 {2} 步";
    TOO_LARGE_FOR_PAGE = "This is too large to draw: a flow or a timeline holds at most {0} steps or messages. Steps {1} to {2} would fit.", "运行太大，画不下：消息图和时间线最多容纳 {0} 步或 {0} 条消息。可以只画第 {1} 至 {2} 步。";
    TOO_LARGE_FOR_FILE = "This is too large to save: a flow or a timeline in a file holds at most {0} steps or messages. Steps {1} to {2} would fit.", "运行太大，存不下：存成文件的消息图和时间线最多容纳 {0} 步或 {0} 条消息。可以只选第 {1} 至 {2} 步。";
    TOO_LONG_FOR_FILM = "This is too long for a GIF, which holds at most {0} frames and needs one for each wave. Steps {1} to {2} would fit.", "运行太长，存不成 GIF：它最多容纳 {0} 帧，而每一波消息至少占一帧。可以只选第 {1} 至 {2} 步。";

    BEGINS = "{0} begins ballot {1}", "{0} 发起提案 {1}";
    IS_FREE = "a quorum: {0} is free to use {1}", "够法定人数：{0} 可以用自己的 {1}";
    TAKES_OWN = "{0} uses its own {1}, by a changed rule", "按改动后的规则，{0} 用了自己的 {1}";
    IS_BOUND = "a quorum: {0} must use {1}", "够法定人数：{0} 只能用 {1}";
    PICKS = "a quorum: {0} picks {1}", "够法定人数：{0} 挑出 {1}";
    OPENS = "a quorum: {0} opens a fast ballot", "够法定人数：{0} 开启快速提案";
    LEADS = "a quorum: {0} leads", "够法定人数：{0} 成为领导者";
    ADOPTS = "{0} must use {1} in slot {2}", "{0} 在槽位 {2} 只能用 {1}";
    COLLISION = "{0} sees a collision", "{0} 发现冲突";
    IS_CHOSEN = "✓ {0} is chosen", "✓ 选定 {0}";
    IS_CHOSEN_IN_SLOT = "✓ {0} is chosen for slot {1}", "✓ 槽位 {1} 选定 {0}";
    CHOSEN_AGAIN = "✓ {0} is chosen again", "✓ 再次选定 {0}";
    CHOSEN_AGAIN_IN_SLOT = "✓ {0} is chosen again for slot {1}", "✓ 槽位 {1} 再次选定 {0}";
    LEARNS = "{0} learns {1}", "{0} 获知 {1}";
    GOES_DOWN = "{0} down", "{0} 宕机";
    COMES_BACK = "{0} back up", "{0} 重启";
    COMES_BACK_EMPTY = "{0} back up, disk wiped", "{0} 带着空磁盘重启";
    JOINS = "{0} added", "{0} 加入";
    HEARTBEATS = "heartbeats: {0}", "{0} 次心跳";
    COPY = "copy", "副本";
    ON_THE_WAY = "not delivered", "未送达";

    MESSAGE = "message", "消息";
    QUORUM_KEY = "quorum", "Quorum";
    PROMISE_KEY = "P: promise", "P：承诺";
    VOTE_KEY = "A: vote", "A：投票";
    REFUSED = "refused", "被拒绝";
    REPORTED = "reported", "报告的票";
    CHOSEN_MARK = "✓ chosen", "✓ 已选定";
    VIOLATION_MARK = "✕ unsafe", "✕ 不安全";
}
