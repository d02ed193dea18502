//! What is said about bad scenarios, files and links.

crate::texts! {
    AT_LINE = "line {0}: {1}", "第 {0} 行：{1}";

    TOO_MUCH_TEXT = "the scenario is over the limit of 1 MiB of text. Shorten it.", "场景文本超过了 1 MiB 的上限，请精简。";
    TOO_MANY_EVENTS = "the scenario is over the limit of 1,000,000 events. Shorten its runs.", "场景超过了 1,000,000 个事件的上限，请缩短运行时间。";
    VALUE_TOO_LONG = "a value is over the limit of 64 characters. Shorten it.", "值超过了 64 个字符的上限，请缩短。";
    BAD_VALUE = "a value cannot be empty or hold control characters.", "值不能为空，也不能含控制字符。";
    NAME_TOO_LONG = "a name is over the limit of 24 characters. Shorten it.", "名字超过了 24 个字符的上限，请缩短。";
    BAD_NAME = "a name cannot be empty or hold control characters.", "名字不能为空，也不能含控制字符。";
    BAD_ENCODING = "the file's encoding is not UTF-8 or UTF-16; it looks like {0}. Save it as UTF-8.", "文件编码不是 UTF-8 或 UTF-16，看起来是 {0}。请另存为 UTF-8。";
    BROKEN_ENCODING = "the file's {0} encoding is cut off or damaged. Save it again as UTF-8.", "文件的 {0} 编码不完整或已损坏，请重新保存为 UTF-8。";
    NEWER_FORMAT = "format version {0} is newer than this Paxos Lab, which reads up to version {1}. Use a newer release.", "格式版本 {0} 比当前的 Paxos Lab 新（最高支持版本 {1}），请使用更新的版本。";
    LINK_CUT_OFF = "the link is cut off. Copy the whole address again.", "链接被截断了，请重新复制完整的地址。";
    LINK_DAMAGED = "the link is damaged: some of its characters were changed. Copy it again.", "链接已损坏：其中有字符被改动过，请重新复制。";

    UNKNOWN_WORD = "unknown word “{0}”. Use one of: {1}.", "无法识别“{0}”。可用的有：{1}。";
    MISSPELT_WORD = "unknown word “{0}”. Did you mean “{1}”?", "无法识别“{0}”，是不是想写“{1}”？";
    UNKNOWN_START = "unknown word “{0}”. A line begins with a step, such as propose, deliver, crash or say, or with # for a comment.", "无法识别“{0}”。每行应以步骤开头，如 propose、deliver、crash、say；注释以 # 开头。";
    REWRITE = "a line begins with what is done. Write “{0}”.", "每行要先写动作，请改成“{0}”。";
    NOT_A_STEP = "“{0}” is a message, which the nodes send by themselves. Write “deliver {0} FROM -> TO” to let one arrive.", "“{0}”是消息，由节点自己发出。要让它送达，请写“deliver {0} 发送方 -> 接收方”。";
    NODE_THEN_VALUE = "“{0}” takes a node, then a value, as in “{0} {1} {2}”.", "“{0}”后面先写节点，再写值，例如“{0} {1} {2}”。";
    EXPECTED = "expected {0}, but found “{1}”.", "这里应该是{0}，实际却是“{1}”。";
    MISSING = "the line ends too early: add {0}.", "这一行不完整，还需要{0}。";
    LEFT_OVER = "unexpected “{0}” at the end. Remove it, or put quotes around a value with spaces.", "行尾多出了“{0}”。请删掉；带空格的值要加引号。";
    OPEN_QUOTE = "a quote is never closed. Add \" after the value.", "引号没有闭合，请在值后面补上 \"。";
    OUT_OF_RANGE = "{0} must be a whole number from {1} to {2}, not “{3}”.", "{0} 必须是 {1} 到 {2} 的整数，不能是“{3}”。";
    SETTING_TOO_LATE = "“{0}” is a setting. Move it above the first step.", "“{0}”是一项设置，请移到第一个步骤之前。";
    SET_TWICE = "“{0}” was set differently on line {1}. Keep one of the two.", "第 {1} 行已经把“{0}”设成了别的值，请只保留一处。";
    WRONG_PROTOCOL = "“{0}” is not part of protocol {1}. Write “protocol {2}” at the top.", "{1} 协议里没有“{0}”。请在开头写上“protocol {2}”。";
    QUORUM_WITH_RECONFIGURE = "“reconfigure” cannot be used with “quorum”: changing members needs majorities. Remove one of them.", "“reconfigure”不能和“quorum”同时使用：成员变更要求多数派。请去掉其中一个。";
    SETTING_IN_LIST = "“{0}” begins a setting, which needs a line of its own. If it is a name, put it in quotes.", "“{0}”是一项设置的开头，设置要单独占一行。如果它是名字，请加上引号。";
    NAMED_TWICE = "{0} is named twice. Name each node once.", "{0} 出现了两次，每个节点只能写一次。";
    NAME_TAKEN = "another node is called {0}. Choose another name.", "已经有节点叫 {0} 了，请换一个名字。";
    NAME_IN_TWO_ROLES = "{0} is the name of two nodes. Rename one, or write “servers” for nodes that play every role.", "有两个节点都叫 {0}。请改掉其中一个；如果每个节点都兼任所有角色，请用“servers”。";
    ROLE_BESIDE_SERVERS = "each of the “servers” is proposer, acceptor and learner already. Remove “{0}” or “servers”.", "“servers”中的每台服务器已经兼任提议者、接受者和学习者。请去掉“{0}”或“servers”。";
    ACCEPTOR_PROPOSES = "{0} is only an acceptor. Write “servers” in place of “acceptors” to let each one propose too.", "{0} 只是接受者。把“acceptors”改成“servers”，它们就都能提议了。";
    NO_ROOM = "there is no room for {0}: a role has at most {1} nodes.", "无法再加入 {0}：这种角色最多 {1} 个节点。";
    BAD_RANGE = "“{0}” is not a range. It must go from an earlier node to a later one of the same role.", "“{0}”不是有效的范围：两端要是同一种角色，且靠前的节点写在前面。";
    BACKWARD_RANGE = "the range “{0}” runs backward. Put the lower number first. If it is one name, put it in quotes.", "范围“{0}”写反了，请把较小的数字写在前面。如果它是一个名字，请加上引号。";
    RANGE_TOO_LONG = "the range “{0}” is too long: this role has from 1 to {1} nodes. Shorten it. If it is one name, put it in quotes.", "范围“{0}”超过了这种角色最多 {1} 个节点的上限，请缩小范围。如果它是一个名字，请加上引号。";
    NAME_OR_RANGE = "“{0}” would be the name of a single node. List the names, or write a range as in N1-N5. If it is one name, put it in quotes.", "“{0}”会被当成单个节点的名字。请逐个列出名字，或按 N1-N5 的格式写范围。如果它确实是一个名字，请加上引号。";
    NOT_ITS_BALLOT = "{0} is not a ballot of {1}, whose ballots end in .{2}. Write “{3}”.", "{0} 不是 {1} 的提案编号，它的编号以 .{2} 结尾。请写“{3}”。";
    BACKWARD_DELAY = "the shortest delay must come first, as in 10-50ms.", "延迟要先写较小的数，例如 10-50ms。";

    RULE_NOT_ALONE = "unexpected “{0}”. A rule stands alone on its line.", "这里不该有“{0}”。每条规则要单独占一行。";
    RULE_TOO_DEEP = "the rule nests deeper than {0}. Flatten it.", "规则的嵌套超过了 {0} 层，请化简。";
    RULE_TOO_LONG = "the rule has over {0} items. Write it as a list of sets.", "规则超过了 {0} 项，请改写成集合的列表。";
    RULE_NEVER_MET = "the rule can never be met: it asks for {0}, and its items add up to {1}.", "这条规则永远无法满足：它要求 {0}，而各项加起来只有 {1}。";
    RULE_IN_MULTI = "quorum rules are for Basic and Fast Paxos. In Multi-Paxos, give a size.", "Quorum 规则只用于 Basic 和 Fast Paxos。Multi-Paxos 请写法定人数。";
    BAR_IN_SHARE = "a list of sets inside a rule needs its own brackets, as in “2 of (A1, (A2 A3 | A4))”.", "规则里的集合列表要另加括号，例如“2 of (A1, (A2 A3 | A4))”。";
    FAST_NOT_GIVEN = "beside a rule, the fast quorum has no default. Add a line “quorum fast” with a size or a rule.", "使用规则时，快速 Quorum 没有默认值。请加一行“quorum fast”，后面写人数或规则。";
    TOO_MANY_SITES = "there can be at most {0} sites.", "站点最多 {0} 个。";
    NO_SUCH_SITE = "there is no site “{0}”. Give it a “site” line.", "没有“{0}”这个站点，请先用“site”声明。";
    NO_ROUND_TRIP = "the round trip between {0} and {1} is missing. Add a line such as “rtt {0} {1} 30ms”.", "缺少 {0} 和 {1} 之间的往返时间。请加一行，例如“rtt {0} {1} 30ms”。";
    OR_UNDECLARED = "{0} To place a proposer or client of your own, list it under “proposers” or “clients”.", "{0}要放置自己命名的提议者或客户端，请先用“proposers”或“clients”列出。";
    OR_MEASURED = "{0} Or did you mean the measured site “{1}”?", "{0}或者，是不是想写已有测量数据的“{1}”？";
    RTT_WITHIN_A_SITE = "“rtt” is between two sites. Within one, the round trip is 2ms.", "“rtt”要写两个不同的站点。站点内部的往返时间固定为 2ms。";
    RTT_TWICE = "the round trip {0} is given twice, differently. Keep one of the two.", "{0} 的往返时间写了两个不同的值，请只保留一处。";
    DELAY_WITH_SITES = "with sites, the round trips decide the delays. Remove “delay”.", "有站点时，延迟由往返时间决定。请去掉“delay”。";

    A_SHARE = "a number from 1, “all” or “any” before “of”", "“of”前面的正整数、“all”或“any”";
    A_MARK = "“{0}”", "“{0}”";
    A_SITE = "a site such as tokyo or \"our basement\"", "站点名（如 tokyo 或 \"我们的 机房\"）";
    A_ROUND_TRIP = "a round trip from 1ms to 3600s, such as 30ms", "往返时间（1ms 到 3600s，如 30ms）";
    A_VALUE = "a value such as x or \"two words\"", "一个值（如 x 或 \"两个 词\"）";
    A_NODE = "a node such as {0}", "节点名（如 {0}）";
    A_NAME = "a name (in quotes, if it is a word of the language)", "名字（与关键字相同时要加引号）";
    A_SLOT = "a slot, as in “slot 1”", "日志槽位（如“slot 1”）";
    A_NUMBER = "a number after “{0}”", "“{0}”后面的数字";
    A_BALLOT = "a ballot such as 3.1 or 1.1+1", "提案编号（如 3.1 或 1.1+1）";
    A_DURATION = "a time such as 5s or 200ms", "时长（如 5s 或 200ms）";
    A_CHANCE = "a chance from 0% to 100%", "概率（0% 到 100%）";
    AN_ARROW = "“->” and the receivers", "“->”和接收方";
    ONE_OF = "one of: {0}", "以下之一：{0}";

    NO_SUCH_NODE = "there is no {0}. This cluster has {1}.", "没有 {0} 这个节点。当前集群有 {1}。";
    NO_SUCH_SERVER = "there is no {0}. This cluster has {1}. For servers that play every role, write “servers 5” at the top.", "没有 {0} 这个节点。当前集群有 {1}。要让服务器兼任所有角色，请在开头写“servers 5”。";
    TWO_BALLOTS_FIT = "ballot {0} could be {1} or {2}. Write one of them in full.", "提案编号 {0} 既可能是 {1}，也可能是 {2}，请写出完整的编号。";
    NODE_IS_DOWN = "{0} is down. Write “restart {0}” first.", "{0} 已宕机，请先写“restart {0}”。";
    ROUND_TOO_LOW = "{0} has already used or seen round {1}. Give a higher round, or none.", "{0} 已经用过或见过第 {1} 轮。请指定更大的轮次，或者不指定。";
    NOT_IN_FLIGHT = "no “{0}” is in flight. {1} In flight from {2}: {3}.", "网络中没有“{0}”。{1}{2} 发出的在途消息：{3}。";
    NOT_SENT_OR_GONE = "It was not sent yet, or is already gone.", "它还没发出，或已不在途中。";
    LACKS_PROMISES = "{0} still lacks promises: it has {1} of the {2} that ballot {3} needs.", "{0} 的承诺还不够：提案编号 {3} 需要 {2} 个，目前只有 {1} 个。";
    HAS_NO_BALLOT = "{0} has no ballot under way. Write “{1}” first.", "{0} 还没有发起提案，请先写“{1}”。";
    HAS_NO_VALUE = "{0} has no value to propose yet.", "{0} 还没有可提议的值。";
    COMES_AFTER = "Write “{0}” first.", "请先写“{0}”。";
    WAS_REFUSED = "{0} refused: it has promised {1}.", "{0} 已经承诺了 {1}，所以拒绝了。";
    TOOK_OLD_MESSAGE = "this takes “{0}” of ballot {1}, although that of ballot {2} is in flight too. Add “ballot {2}” for the newer one, or “ballot {1}” if this is meant.", "这一步用的是提案编号 {1} 的“{0}”，但 {2} 的同类消息也在途中。要用较新的那条，请加上“ballot {2}”；确实要用旧的，请加上“ballot {1}”。";
    REFUSES_ITSELF = "{0} has promised {1}, so it will refuse its own ballot {2}. Give a round above {3}, or none.", "{0} 已经承诺了 {1}，因此会拒绝自己的提案 {2}。请指定大于 {3} 的轮次，或者不指定。";
    EXPECTATION_FAILED = "“{0}” does not hold: found {1}.", "“{0}”不成立：实际是 {1}。";
}
