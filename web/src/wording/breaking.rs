//! Phrases of the breaking views.

sim::texts! {
    RULES_RESTORED = "All rules are as they should be.", "所有规则都已恢复。";
    PARTS_AT = "Same schedule; the runs part at step {0}", "调度相同，两次运行在第 {0} 步分开";
    SKIPS = "Steps skipped: {0}", "跳过 {0} 步";
    NEVER_PARTS = "This schedule never meets that rule: it runs the same either way.", "这个调度用不到那条规则：改不改都一样。";

    OF_FAST = "Change a rule of Fast Paxos", "改动 Fast Paxos 的规则";
    OF_MULTI = "Change a rule of Multi-Paxos", "改动 Multi-Paxos 的规则";
    OF_BASIC = "Change a rule of Basic Paxos", "改动 Basic Paxos 的规则";
    IN_PAXOS = "In Paxos: {0}", "在 Paxos 中：{0}";
    WATCH = "Watch", "演示";
    WATCH_RUN = "Watch a run: {0}", "观看演示：{0}";

    CHECKER = "Search every run for a violation", "穷举所有运行，寻找违例";
    STARTING_POINT = "Starting point", "起点";
    FROM_START = "From the start", "从头开始";
    FROM_HERE = "From this step", "从当前这一步";
    BALLOTS = "New ballots", "新提案数";
    VALUES = "Values", "值的个数";
    COMMANDS = "Commands", "命令数";
    SLOTS = "Slots", "槽位数";
    SEARCH = "Search", "搜索";
    CANCEL = "Cancel", "取消";
    SEARCHING = "Searching… {0} states", "搜索中… {0} 个状态";
    FOUND = "Violation found", "找到违例";
    NONE_FOUND = "No violation within these bounds", "在这些界限内没有违例";
    STOPPED = "Stopped early", "提前停止";
    TWO_CHOSEN = "Two different values can be chosen.", "两个不同的值可能都被选定。";
    WRONGLY_LEARNED = "A node can learn a value that is not chosen.", "节点可能误以为某个值已被选定。";
    NEVER_PROPOSED = "A value that nobody proposed can be chosen.", "没人提出过的值可能被选定。";
    APPLIED_TWICE = "A command can be applied twice.", "一条命令可能被执行两次。";
    CAN_CHOOSE = "Every run within them was covered, and some do choose a value.", "界限内的运行都已覆盖，其中确有运行选定了值。";
    CANNOT_CHOOSE = "Every run within them was covered, but none chooses a value at all.", "界限内的运行都已覆盖，但没有一个能选定任何值。";
    PASSES_OVER_EXPECT = "The search passes over “expect” lines, so this does not say whether they can hold.", "搜索不理会“expect”行，因此这个结果并不说明它们能否成立。";
    LEFT_OUT = "Left out: new ballots for {0} of this run’s values. Raise “Values” to include them.", "本次运行中有 {0} 个值没有参与新的提案。调高“值的个数”即可包含它们。";
    LEFT_OUT_OF_LOG = "Left out: {0} of this run’s commands, still queued at a client. Search from a later step to include them.", "本次运行中有 {0} 条命令还在客户端排队，没有参与搜索。从更靠后的一步开始搜索即可包含它们。";
    NOT_SAFE_ELSEWHERE = "The changed rule does no harm here, but it is not safe.", "改动的规则在这里没有造成危害，但它并不安全。";
    BREAKS_AT = "It breaks with {0} acceptors, quorums of {1} and {2}, and {3} ballots.", "换成 {0} 个接受者、两个阶段的法定人数分别为 {1} 和 {2}、{3} 个提案，它就会出错。";
    BREAKS_ON_SERVERS = "It breaks with {0} servers, quorums of {1} and {2}, and {3} ballots.", "换成 {0} 台服务器、两个阶段的法定人数分别为 {1} 和 {2}、{3} 个提案，它就会出错。";
    CANCELLED = "You cancelled the search, so there is no verdict.", "搜索已取消，因此没有结论。";
    TOO_LARGE = "The search reached its limit of time or memory, so there is no verdict. Try lower bounds or fewer nodes.", "搜索达到了时间或内存的上限，因此没有结论。请调低界限或减少节点。";
    EXTENT = "{0} states from step {1} · ballots {2} · values {3}", "从第 {1} 步起共 {0} 个状态 · {2} 个提案 · {3} 个值";
    EXTENT_OF_LOG = "{0} states from step {1} · ballots {2} · commands {3} · slots {4}", "从第 {1} 步起共 {0} 个状态 · {2} 个提案 · {3} 条命令 · {4} 个槽位";
    PLAY_IT = "Play the counterexample", "播放反例";
}
